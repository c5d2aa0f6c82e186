import type { Details } from 'applock-kit';

export interface Bill {
  readonly reason: string;
  readonly details: Details;
}

export const BILLS = {
  Usual: {
    reason: 'Pay your electricity bill',
    details: { Amount: '120.00 EUR', Payee: 'Acme Energy', Account: '1234 5678 9012' },
  },
  // As many details as the lock takes, with a label and values at their limits.
  Longest: {
    reason: 'Pay this invoice.\n\nAmount\n1.00 EUR',
    details: {
      Amount: '1,234,567.89 EUR',
      Account: '1234 5678 9012',
      المستفيد: 'شركة النور للتجارة (دبي) ذ.م.م.',
      'Name of the account holder, as on record':
        'Sociedad Cooperativa Andaluza de Productores y Exportadores de Aceite de Oliva Virgen Extra de la Sierra de Cazorla, Segura y Las Villas S.A',
      IBAN: 'MT84MALT011000012345MTLCAST001S',
      Reference: `${'W'.repeat(137)}END`,
      Fee: '-0.50 EUR (waived)',
      Date: '2027-01-31 09:30',
    },
  },
} satisfies Record<string, Bill>;
