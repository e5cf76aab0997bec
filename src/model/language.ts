export const LANGUAGES = ['en', 'zh'] as const;
export type Language = (typeof LANGUAGES)[number];

/** One sentence in every language. The compiler refuses a missing translation. */
export type Text = Readonly<Record<Language, string>>;
