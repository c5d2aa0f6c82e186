export interface PluginOptions {
  readonly faceIDPermission: string | undefined;
  readonly locales: readonly string[] | undefined;
  readonly sceneLifecycle: boolean;
  readonly androidBackups: boolean;
  readonly blockMediaPermissions: boolean | undefined;
}

const DEFAULTS: PluginOptions = {
  faceIDPermission: undefined,
  locales: undefined,
  sceneLifecycle: true,
  androidBackups: true,
  blockMediaPermissions: undefined,
};

const isLocale = (value: unknown) =>
  typeof value === 'string' && /^[a-z]{2,3}([-_][\dA-Za-z]+)*$/.test(value);

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];
const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];
const RULES: Record<keyof PluginOptions, Rule> = {
  faceIDPermission: [
    'text that is not blank',
    (value) => typeof value === 'string' && value.trim() !== '',
  ],
  locales: [
    'a list of language codes, such as ["en", "pt-BR"]',
    (value) => Array.isArray(value) && value.every(isLocale),
  ],
  sceneLifecycle: SWITCH,
  androidBackups: SWITCH,
  blockMediaPermissions: SWITCH,
};

export function readPluginOptions(given: unknown): PluginOptions {
  given ??= {};
  if (typeof given !== 'object' || Array.isArray(given)) {
    throw new TypeError("applock-kit's plugin takes an object of options.");
  }
  const entries = Object.entries(given as object).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES).join(', ');
      throw new TypeError(`applock-kit's plugin: "${name}" is not one of ${known}.`);
    }
    const [expected, holds] = RULES[name as keyof PluginOptions];
    if (!holds(value)) throw new TypeError(`applock-kit's plugin: ${name} must be ${expected}.`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(entries) };
}
