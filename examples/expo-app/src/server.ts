/** Stands in for a bank's server. It takes any name, and checks nothing. */
export const server = {
  async signIn(name: string) {
    return { account: name.toLowerCase(), token: `token-for-${name}` };
  },

  async profile(token: string) {
    return { name: token.replace('token-for-', '') };
  },

  /** A real server keeps this, with a random nonce, to check the receipt by `verifyReceipt`. */
  async challengeFor(payee: string, amount: string) {
    return { payee, amount, nonce: String(Date.now()) };
  },
};
