import { createCipheriv, createDecipheriv } from "node:crypto";
import { type Aead, MAC_BYTES } from "../files/payload.js";

const CIPHER = "chacha20-poly1305";

export const nodeAead: Aead = {
  seal(key, nonce, plaintext) {
    const cipher = createCipheriv(CIPHER, key, nonce, { authTagLength: MAC_BYTES });
    const ciphertext = cipher.update(plaintext);
    cipher.final();
    return [ciphertext, cipher.getAuthTag()];
  },
  open(key, nonce, sealed) {
    const decipher = createDecipheriv(CIPHER, key, nonce, { authTagLength: MAC_BYTES });
    decipher.setAuthTag(sealed.subarray(-MAC_BYTES));
    const plaintext = decipher.update(sealed.subarray(0, -MAC_BYTES));
    decipher.final();
    return plaintext;
  },
};
