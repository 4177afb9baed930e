import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { EXCEPTIONS, type ExceptionKind } from '../debugger/breakpoints/breakpoint';
import type { Target } from '../debugger/target';

export const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsBreakpointLocationsRequest: true,
  supportsExceptionFilterOptions: true,
  supportsExceptionInfoRequest: true,
  exceptionBreakpointFilters: exceptionFilters(() => true),
  supportsSteppingGranularity: true,
  supportsStepBack: true,
  supportsGotoTargetsRequest: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsReadMemoryRequest: true,
  supportsWriteMemoryRequest: true,
  supportsDisassembleRequest: true,
  supportsLoadedSourcesRequest: true,
};

/** The capabilities that depend on the target. */
export function capabilitiesOf(target: Target): Dap.Capabilities {
  return {
    supportsStepBack: target.past !== undefined,
    exceptionBreakpointFilters: exceptionFilters((kind) => kind === 'basicError' || target.events.includes(kind)),
  };
}

function exceptionFilters(isOffered: (kind: ExceptionKind) => boolean): Dap.ExceptionBreakpointsFilter[] {
  return (Object.keys(EXCEPTIONS) as ExceptionKind[]).filter(isOffered).map((filter) => {
    const { label, description, byDefault } = EXCEPTIONS[filter];
    return { filter, label, description, default: byDefault, supportsCondition: true };
  });
}
