// Turns a sheet into what a phone or a poor scanner makes of it. docs/measurements.md describes the set.
import { execFileSync } from "node:child_process";
import jpeg from "jpeg-js";

/** A page of a PDF as grey pixels, by poppler. */
export function rasterise(pdf, dpi, page = 1) {
  const pgm = execFileSync("pdftoppm", ["-gray", "-r", `${dpi}`, "-f", `${page}`, "-l", `${page}`, pdf], {
    maxBuffer: 1e9,
  });
  const [header, width, height] = /^P5\s(\d+)\s(\d+)\s255\s/.exec(pgm.toString("latin1", 0, 32));
  return { width: Number(width), height: Number(height), data: pgm.subarray(header.length) };
}

export function toJpeg({ width, height, data }, quality) {
  const rgba = Buffer.alloc(width * height * 4, 255);
  for (let i = 0; i < data.length; i++) rgba[4 * i] = rgba[4 * i + 1] = rgba[4 * i + 2] = data[i];
  return jpeg.encode({ width, height, data: rgba }, quality).data;
}

/** The page turned by `angle` and leaning by `tilt`, whole, on a table. */
function project(page, angle, tilt, table) {
  const [cos, sin, reach] = [Math.cos(angle), Math.sin(angle), page.height / 2];
  const corners = [-1, 1].flatMap((i) =>
    [-1, 1].map((j) => {
      const [u, v] = [(i * page.width) / 2, (j * page.height) / 2];
      const depth = 1 + (tilt[0] * u + tilt[1] * v) / reach;
      return [(u * cos - v * sin) / depth, (u * sin + v * cos) / depth];
    }),
  );
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const [left, top] = [Math.min(...xs) - 8, Math.min(...ys) - 8];
  const [width, height] = [Math.ceil(Math.max(...xs) - left) + 8, Math.ceil(Math.max(...ys) - top) + 8];
  const paint = () => {
    const data = new Float32Array(width * height).fill(table);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const a = (x + left) * cos + (y + top) * sin;
        const b = (y + top) * cos - (x + left) * sin;
        const depth = 1 - (tilt[0] * a + tilt[1] * b) / reach;
        const u = a / depth + page.width / 2;
        const v = b / depth + page.height / 2;
        if (u < 0 || v < 0 || u >= page.width - 1 || v >= page.height - 1) continue;
        const at = (v | 0) * page.width + (u | 0);
        const upper = page.data[at] + (u % 1) * (page.data[at + 1] - page.data[at]);
        const lower =
          page.data[at + page.width] +
          (u % 1) * (page.data[at + page.width + 1] - page.data[at + page.width]);
        data[y * width + x] = upper + (v % 1) * (lower - upper);
      }
    }
    return { width, height, data };
  };
  return { pixels: width * height, paint };
}

function blur({ width, height, data }, sigma) {
  const radius = Math.ceil(2.5 * sigma);
  const bell = Array.from({ length: 2 * radius + 1 }, (_, i) =>
    Math.exp(-((i - radius) ** 2) / (2 * sigma ** 2)),
  );
  const sum = bell.reduce((a, b) => a + b);
  for (const step of [1, width]) {
    const source = data.slice();
    for (let at = radius * step; at < width * height - radius * step; at++) {
      let value = 0;
      for (let i = 0; i < bell.length; i++) value += bell[i] * source[at + (i - radius) * step];
      data[at] = value / sum;
    }
  }
}

/** Picture `number` of the set takes its resolution from this cycle. 0 stands for a frame of 12 megapixels. */
const RESOLUTIONS = [100, 150, 120, 200, 100, 0];
/** The number of a picture that has them. */
export const TWELVE_MEGAPIXELS = RESOLUTIONS.indexOf(0);

/** Every picture suffers all the faults at once, each to a random degree. */
export function degrade(pdf, page, random, number) {
  const range = (least, most) => least + random.next() * (most - least);
  const pose = [range(0, 2 * Math.PI), [range(-0.12, 0.12), range(-0.12, 0.12)], range(40, 200)];
  const dpi =
    RESOLUTIONS[number % RESOLUTIONS.length] ||
    Math.floor(100 * Math.sqrt(12e6 / project({ width: 827, height: 1100 }, ...pose).pixels));
  const picture = project(rasterise(pdf, dpi, page), ...pose).paint();
  const { width, height, data } = picture;

  const blurMm = range(0.08, 0.28);
  blur(picture, (blurMm * dpi) / 25.4);
  const [ink, paper, noise] = [range(10, 60), range(190, 250), range(2, 14)];
  const [shade, direction, offset, softness] = [
    range(0.2, 0.6),
    range(0, 2 * Math.PI),
    range(-0.25, 0.25),
    range(0.005, 0.1),
  ];
  const [dx, dy] = [Math.cos(direction), Math.sin(direction)];
  const grey = new Uint8ClampedArray(width * height);
  for (let at = 0; at < grey.length; at++) {
    const side = ((at % width) / width - 0.5) * dx + (at / width / height - 0.5) * dy - offset;
    const light = 1 - shade * Math.min(1, Math.max(0, 0.5 + side / softness));
    const grain = (random.next() + random.next() - 1) * noise * Math.sqrt(6);
    grey[at] = (ink + (data[at] / 255) * (paper - ink)) * light + grain;
  }
  const quality = random.between(35, 90);
  return {
    jpeg: toJpeg({ width, height, data: grey }, quality),
    facts: { dpi, blurMm, noise, shade, softness, quality, tilt: pose[1] },
  };
}
