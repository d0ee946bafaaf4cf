// Records what a real Vault writes, into test/foreign/vault-output/. It needs `vault`, `kubectl` and `script`.
// Each key is a throwaway, and is noted only once Vault has unsealed with fresh shares of it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { combine, split } from "shamir-secret-sharing";

const ADDRESS = "127.0.0.1:18200";
const env = { ...process.env, VAULT_ADDR: `http://${ADDRESS}`, CHECKPOINT_DISABLE: "1", TERM: "xterm" };
const sh = (line) => execFileSync("bash", ["-c", line], { env, encoding: "utf8" });
async function api(path, body) {
  const request = { headers: { "X-Vault-Token": env.VAULT_TOKEN ?? "" } };
  if (body) Object.assign(request, { method: "PUT", body: JSON.stringify(body) });
  return (await fetch(`${env.VAULT_ADDR}/v1/sys/${path}`, request)).text();
}
const sharesIn = (text) => text.match(/(?<=[\s"])[A-Za-z0-9+/]{44}(?![\w+/])/g);
const keys = {};

async function withVault(work) {
  const folder = mkdtempSync(join(tmpdir(), "vault-"));
  const config = `storage "file" { path = "${folder}/data" }
    listener "tcp" { address = "${ADDRESS}" tls_disable = true }
    disable_mlock = true`;
  writeFileSync(join(folder, "config.hcl"), config);
  const server = spawn("vault", ["server", `-config=${folder}/config.hcl`], { env, stdio: "ignore" });
  try {
    for (let tries = 0; tries < 300 && !(await api("seal-status").catch(() => false)); tries++)
      await setTimeout(100);
    await work();
  } finally {
    server.kill();
    await once(server, "exit");
    rmSync(folder, { recursive: true });
  }
}

async function unseal(shares) {
  let status;
  for (const key of shares) status = JSON.parse(await api("unseal", { key }));
  assert.equal(status.sealed, false);
}

/** `texts` hold the same shares, the first in base 64. The Vault must be sealed. */
async function record(threshold, texts) {
  const shares = sharesIn(Object.values(texts)[0]).map(
    (share) => new Uint8Array(Buffer.from(share, "base64")),
  );
  const key = await combine(shares);
  await unseal((await split(key, threshold, threshold)).map((share) => Buffer.from(share).toString("hex")));
  for (const [name, text] of Object.entries(texts)) {
    writeFileSync(`test/foreign/vault-output/${name}`, text.replace(/\b(?:hvs|s)\.\w{24}/g, "removed"));
    keys[name] = Buffer.from(key).toString("hex");
  }
}

const INIT = "vault operator init -key-shares=5 -key-threshold=3";
const inColour = (line) => `script -qec '${line}' /dev/null`;
for (const [name, line] of Object.entries({
  "init.txt": INIT,
  "init-colour.txt": inColour(INIT),
  "init.yaml": `${INIT} -format=yaml`,
})) {
  await withVault(() => record(3, { [name]: sh(line) }));
}
await withVault(async () =>
  record(3, { "api-init.json": await api("init", { secret_shares: 5, secret_threshold: 3 }) }),
);

await withVault(() => {
  const json = sh(`${INIT} -format=json`);
  const { unseal_keys_b64: base64, unseal_keys_hex: hex } = JSON.parse(json);
  const secret = (format, entries) =>
    execFileSync("kubectl", [
      ...`create secret generic vault-keys --dry-run=client -o ${format}`.split(" "),
      ...entries.map((entry) => `--from-literal=${entry}`),
    ]).toString();
  const root = "vault-root=hvs.NoRealTokenButOfItsLength";
  return record(3, {
    "init.json": json,
    "secret-hex.yaml": secret("yaml", [root, ...hex.map((share, i) => `vault-unseal-${i}=${share}`)]),
    "secret-base64.json": secret(
      "json",
      base64.map((share, i) => `key${i + 1}=${share}\n`),
    ),
    "secret-file.yaml": secret("yaml", [`cluster-keys.json=${json.replace(/hvs\.\w+/, "removed")}`]),
  });
});

for (const [name, last] of Object.entries({
  "rekey.txt": (nonce, key) => sh(`vault operator rekey -nonce=${nonce} -- ${key}`),
  "rekey-colour.txt": (nonce, key) => sh(inColour(`vault operator rekey -nonce=${nonce} -- ${key}`)),
  "rekey.json": (nonce, key) => sh(`vault operator rekey -format=json -nonce=${nonce} -- ${key}`),
  "rekey.yaml": (nonce, key) => sh(`vault operator rekey -format=yaml -nonce=${nonce} -- ${key}`),
  "api-rekey.json": (nonce, key) => api("rekey/update", { nonce, key }),
})) {
  await withVault(async () => {
    const old = JSON.parse(await api("init", { secret_shares: 1, secret_threshold: 1 }));
    env.VAULT_TOKEN = old.root_token;
    await unseal(old.keys);
    const { nonce } = JSON.parse(await api("rekey/init", { secret_shares: 5, secret_threshold: 3 }));
    const text = await last(nonce, old.keys[0]);
    await api("seal", {});
    await record(3, { [name]: text });
  });
}
await withVault(() => {
  const text = sh("vault operator init -key-shares=1 -key-threshold=1");
  writeFileSync("test/foreign/vault-output/one-key.txt", text.replace(/\b(?:hvs|s)\.\w{24}/g, "removed"));
});
writeFileSync(
  "test/foreign/vault-output/keys.json",
  `${JSON.stringify({ version: /v[\d.]+/.exec(sh("vault version"))[0], keys }, null, 2)}\n`,
);
