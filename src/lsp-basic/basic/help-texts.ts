import type { BasicKeyword } from '../../c64/basic-keywords';
import { BLOAD_STATEMENTS, type BloadStatement } from '../../c64/bload-statements';
import { LANGUAGE_ID } from '../../source/languages';
import { codeBlock, plain } from '../markdown';

export const BLOAD_FORMS: readonly BloadStatement[] = Object.values(BLOAD_STATEMENTS);

/** The tables' help has no Markdown but code spans. */
export function prose(help: string): string {
  return help
    .split('`')
    .map((part, index) => (index % 2 ? part : plain(part)))
    .join('`');
}

export function keywordHelp({ signature, help }: Pick<BasicKeyword, 'signature' | 'help'>): string[] {
  return [codeBlock(signature, 'text'), prose(help)];
}

export function bloadHelp(form: BloadStatement): string[] {
  const parameters = form.parameters === 'variables' ? [] : form.parameters;
  return [
    ...keywordHelp(form),
    parameters.map(({ name, help }) => `- **${name}**: ${prose(help)}`).join('\n'),
    `From ${form.dialect} BASIC. Breadbin builds it into a SYS, so it runs on any C64.`,
  ];
}

export function sourceHelp(text: string): string {
  return codeBlock(text.trim().slice(0, 400), LANGUAGE_ID.basic);
}
