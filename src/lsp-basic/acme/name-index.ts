import { LIMITS } from '../../assembler/limits';
import { ScopedTable, Scopes } from '../../assembler/passes/symbols';
import type { SourceFile } from '../../assembler/syntax/source-file';
import type { Block, Expression, FileName, Name, Statement } from '../../assembler/syntax/tree';
import { blocksOf, expressionsOf, likelyReading, walkExpression } from '../../assembler/syntax/walk';

export type Role = 'label' | 'constant' | 'variable' | 'parameter' | 'macro';

/** One symbol or macro, with every place that names it. */
export interface Entity {
  scope: number;
  /** Undefined if nothing defines it. */
  role: Role | undefined;
  occurrences: Occurrence[];
}

export interface Occurrence {
  name: Name;
  file: SourceFile;
  statement: Statement;
  entity: Entity;
  /** `byReference` is an argument that the macro may define. */
  use: 'definition' | 'byReference' | 'read';
}

export interface FileIndex {
  file: SourceFile;
  /** In the order of the text. */
  occurrences: Occurrence[];
  /** The local scopes from each offset on. */
  scopeMarks: { start: number; scopes: number[] }[];
}

/**
 * Which name means what in a program, worked out from the text alone. Unlike an assembly, it covers the branches
 * that are not taken and the macros that are never called.
 */
export class NameIndex {
  readonly files = new Map<string, FileIndex>();
  readonly entities: Entity[] = [];
  private readonly byScope = new ScopedTable<Entity>();
  private readonly scopes = new Scopes();
  private readonly backwardLabels = new Map<string, number>();
  private depth = 0;

  constructor(
    root: SourceFile,
    private readonly include: (name: FileName, includer: SourceFile) => SourceFile | undefined,
  ) {
    this.addFile(root);
  }

  occurrenceAt(path: string, offset: number): Occurrence | undefined {
    return this.files.get(path)?.occurrences.find(({ name }) => name.start <= offset && offset <= name.end);
  }

  /** The defined symbols and macros that can be named at a place. */
  visibleAt(path: string, offset: number): Entity[] {
    const scopes = this.files.get(path)?.scopeMarks.findLast((mark) => mark.start <= offset)?.scopes ?? [];
    return [...scopes, 0]
      .flatMap((scope) => [...(this.byScope.scopes[scope]?.values() ?? [])])
      .filter((entity) => entity.role);
  }

  private addFile(file: SourceFile): void {
    if (this.files.has(file.path)) return;
    const index: FileIndex = { file, occurrences: [], scopeMarks: [{ start: 0, scopes: this.scopes.current }] };
    this.files.set(file.path, index);
    this.addStatements(index, file.statements);
    index.occurrences.sort((a, b) => a.name.start - b.name.start);
  }

  private addStatements(index: FileIndex, statements: Statement[]): void {
    if (++this.depth <= LIMITS.nesting) {
      for (const statement of statements) {
        this.addStatement(index, statement);
        this.markScopes(index, statement.end);
      }
    }
    this.depth--;
  }

  private markScopes({ scopeMarks }: FileIndex, start: number): void {
    if (scopeMarks[scopeMarks.length - 1].scopes !== this.scopes.current)
      scopeMarks.push({ start, scopes: this.scopes.current });
  }

  private addBlock(index: FileIndex, block: Block): void {
    this.markScopes(index, block.start);
    this.addStatements(index, block.statements);
  }

  private addStatement(index: FileIndex, statement: Statement): void {
    const { scopes } = this;
    const passed =
      statement.kind === 'call'
        ? new Set<Expression>(statement.arguments.flatMap((each) => (each.byReference ? each.value : [])))
        : undefined;
    const read = (part: Expression): void => {
      if (part.kind !== 'name') return;
      if (passed?.has(part)) this.add(index, statement, part, 'variable', 'byReference');
      else this.add(index, statement, part, undefined, 'read');
    };
    for (const expression of expressionsOf(statement)) walkExpression(expression, read);
    switch (statement.kind) {
      case 'cpuDependent':
        return this.addStatements(index, likelyReading(statement));
      case 'label':
        return this.addLabel(index, statement, statement.name);
      case 'assignment':
        return this.add(index, statement, statement.name, statement.mayChange ? 'variable' : 'constant');
      case 'for':
        this.add(index, statement, statement.name, 'variable');
        break;
      case 'problem':
        if (statement.defines) this.add(index, statement, statement.defines, 'constant');
        break;
      case 'call':
        return this.add(index, statement, statement.name, undefined, 'read', statement.signature);
      case 'macro': {
        this.add(index, statement, statement.name, 'macro', 'definition', statement.signature);
        const outer = scopes.current;
        scopes.startZone();
        scopes.startCheapScope();
        for (const { name } of statement.parameters) this.add(index, statement, name, 'parameter');
        this.addBlock(index, statement.body);
        scopes.current = outer;
        return;
      }
      case 'directive':
        if (statement.name === 'zone' || statement.name === 'subzone') return this.addZone(index, statement.body);
        if (statement.name === 'source' && statement.file) {
          const included = this.include(statement.file, index.file);
          if (included) this.addFile(included);
        }
    }
    for (const block of blocksOf(statement)) this.addBlock(index, block);
  }

  private addZone(index: FileIndex, body: Block | undefined): void {
    const [outer] = this.scopes.current;
    this.scopes.startZone();
    if (!body) return;
    this.addBlock(index, body);
    this.scopes.resumeZone(outer);
  }

  private addLabel(index: FileIndex, statement: Statement, name: Name): void {
    if (name.reach === 'backward') this.backwardLabels.set(this.scopes.scopeOf(name) + name.text, this.entities.length);
    this.add(index, statement, name, 'label');
    if (name.reach === 'forward') this.scopes.passForwardLabel(name);
    if (name.reach === 'global') this.scopes.startCheapScope();
  }

  private add(
    index: FileIndex,
    statement: Statement,
    name: Name,
    role?: Role,
    use: Occurrence['use'] = 'definition',
    signature?: string,
  ): void {
    const scope = this.scopes.scopeOf(name);
    const key =
      signature ??
      (name.reach === 'backward' ? name.text + this.backwardLabels.get(scope + name.text) : this.scopes.keyOf(name));
    const known = this.byScope.get(scope, key);
    const entity = known ?? this.byScope.set(scope, key, { scope, role, occurrences: [] });
    if (!known) this.entities.push(entity);
    entity.role ??= role;
    const occurrence = { name, file: index.file, statement, entity, use };
    // Most names occur a few times, and `push` would reserve room for sixteen more.
    if (entity.occurrences.length < 4) entity.occurrences = entity.occurrences.concat(occurrence);
    else entity.occurrences.push(occurrence);
    index.occurrences.push(occurrence);
  }
}

/** Where it is defined; failing that, where a macro is given the chance to define it. */
export function definitionsOf({ occurrences }: Entity): Occurrence[] {
  const definitions = occurrences.filter(({ use }) => use === 'definition');
  return definitions.length ? definitions : occurrences.filter(({ use }) => use === 'byReference');
}

export function isAnonymous({ reach }: Name): boolean {
  return reach === 'forward' || reach === 'backward';
}
