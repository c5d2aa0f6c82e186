/** The prompt's Cancel button, in the language of the moment. */
export type CancelLabel = () => string;

const ENGLISH = 'Cancel';

const BY_LANGUAGE: Readonly<Record<string, string | undefined>> = {
  ar: 'إلغاء',
  da: 'Annuller',
  de: 'Abbrechen',
  es: 'Cancelar',
  fr: 'Annuler',
  it: 'Annulla',
  ja: 'キャンセル',
  ko: '취소',
  nb: 'Avbryt',
  nl: 'Annuleren',
  pl: 'Anuluj',
  pt: 'Cancelar',
  ru: 'Отмена',
  sv: 'Avbryt',
  tr: 'İptal',
  zh: '取消',
};

function inDeviceLanguage(): string {
  // Hermes can be built without Intl.
  if (typeof Intl === 'undefined') return ENGLISH;
  const { locale } = Intl.DateTimeFormat().resolvedOptions();
  return BY_LANGUAGE[locale.toLowerCase().replace(/[-_].*/, '')] ?? ENGLISH;
}

/** expo-local-authentication puts in the English word wherever it is given none. */
export function cancelLabelFrom(own: string | CancelLabel | undefined): CancelLabel {
  return () => {
    try {
      const label: unknown = typeof own === 'function' ? own() : own;
      if (typeof label === 'string' && label.trim() !== '') return label;
    } catch {
      // Translations that have yet to load must not cost the owner the prompt.
    }
    return inDeviceLanguage();
  };
}
