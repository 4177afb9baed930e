import { LANGUAGE_ID } from '../source/languages';
import { acmeLanguage } from './acme/language';
import { basicLanguage } from './basic/language';
import type { Language } from './language';
import type { Workspace } from './workspace';

/** The languages that the server knows, by language id. Documents of any other are left alone. */
export function createLanguages(workspace: Workspace): ReadonlyMap<string, Language> {
  return new Map([
    [LANGUAGE_ID.acme, acmeLanguage(workspace)],
    [LANGUAGE_ID.basic, basicLanguage(workspace)],
  ]);
}
