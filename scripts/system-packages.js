// The programs that the tests run against. On Debian they are installed; elsewhere they are named.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { BROWSERS, onPath } from "./which.js";

const NEEDS = {
  chromium: BROWSERS.chromium,
  "firefox-esr": BROWSERS.firefox,
  "webkit2gtk-driver": ["WebKitWebDriver"],
  xvfb: ["xvfb-run"],
  xauth: ["xauth"],
  "poppler-utils": ["pdftoppm"],
  "zbar-tools": ["zbarimg"],
  imagemagick: ["mogrify"],
  qpdf: ["qpdf"],
  "tesseract-ocr": ["tesseract"],
  age: ["age"],
  zip: ["zip"],
  "libarchive-tools": ["bsdtar"],
  unzip: ["unzip"],
  ssss: ["ssss-split"],
  tmux: ["tmux"],
  python3: ["python3"],
  openssl: ["openssl"],
  time: ["time"],
};

/** For sheets in Chinese, Japanese and Hindi. Other systems come with fonts for those. */
const FONTS = existsSync("/etc/debian_version") ? ["fonts-wqy-microhei", "fonts-lohit-deva"] : [];

const missing = () => [
  ...Object.keys(NEEDS).filter((name) => !onPath(NEEDS[name])),
  ...FONTS.filter((name) => spawnSync("dpkg", ["--status", name]).status !== 0),
];

if (missing().length > 0 && existsSync("/etc/debian_version")) {
  const asRoot = process.getuid() === 0 ? [] : ["sudo", ...(process.stdin.isTTY ? [] : ["-n"])];
  const apt = (...args) => {
    const [program, ...rest] = [
      ...asRoot,
      "env",
      "DEBIAN_FRONTEND=noninteractive",
      "apt-get",
      "-qq",
      ...args,
    ];
    spawnSync(program, [...rest, "-o", "DPkg::Lock::Timeout=300"], { stdio: "inherit" });
  };
  console.error(`Installing for the tests: ${missing().join(" ")}`);
  apt("update");
  apt("install", "-y", "--no-install-recommends", ...missing(), "fonts-dejavu-core", "fonts-liberation");
}
if (missing().length > 0) {
  console.error(
    `error: The tests need programs that are not on PATH. Debian calls them: ${missing().join(" ")}`,
  );
  console.error(
    "hint: Install them with your package manager. CHROMIUM and FIREFOX can give a browser's path.",
  );
  process.exit(1);
}
