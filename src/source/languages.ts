export type SourceLanguage = 'acme' | 'basic';

/** As editors name them. */
export const LANGUAGE_ID: Record<SourceLanguage, string> = { acme: 'acme', basic: 'c64basic' };

export const SOURCE_NAMES: Record<SourceLanguage, RegExp> = {
  acme: /\.(asm|a|acme|s|src|inc|6502|a65)$/i,
  basic: /\.(bas|basic|b2)$/i,
};

export function languageWithId(languageId: string): SourceLanguage | undefined {
  return (['acme', 'basic'] as const).find((language) => LANGUAGE_ID[language] === languageId);
}
