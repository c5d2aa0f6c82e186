const SECRETS = [
  /(:\/\/[^\s:/]*:).*(?=@)/g,
  /(password=)[^\s&]+/gi,
  /("d"\s*:\s*")[^"]+/g,
  /(-----BEGIN [A-Z ]*PRIVATE KEY-----)[^-]+/g,
];

/** Errors repeat the argument at fault, which may be a misplaced URL or a private key. */
export function withoutSecrets(message: string): string {
  return SECRETS.reduce((text, secret) => text.replace(secret, '$1***'), message);
}
