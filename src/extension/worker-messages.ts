/** The conversations between the extension and a machine's worker: the debug protocol, and one for each view. */
export type Channel = 'dap' | 'screen' | 'vic' | 'sprites' | 'timeline';

export interface Envelope {
  channel: Channel;
  body: unknown;
}
