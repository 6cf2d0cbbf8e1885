// Compiles a patch with WebPd, and runs it on a file that holds each channel's doubles in turn.
// Usage: webpd.mjs WEBPD_FOLDER ABSTRACTIONS PATCH RATE CHANNELS INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";

const [webpd, abstractions, patch, rate, channels, input, output] = process.argv.slice(2);
// The package's own entry needs a browser.
const Build = await import(`${webpd}/dist/src/build/index.js`);

const code = await Build.buildRunnable(readFileSync(patch, "utf8"), "javascript", {
  audioSettings: { channelCount: { in: +channels, out: +channels }, bitDepth: 64 },
  nodeBuilders: Build.NODE_BUILDERS,
  nodeImplementations: Build.NODE_IMPLEMENTATIONS,
  abstractionLoader: Build.makeAbstractionLoader((name) =>
    readFileSync(`${abstractions}/${name}.pd`, "utf8"),
  ),
});
const engine = new Function(`${code}; return exports`)();

const samples = new Float64Array(new Uint8Array(readFileSync(input)).buffer);
const results = new Float64Array(samples.length);
const length = samples.length / channels;
const rows = (all) =>
  Array.from({ length: +channels }, (_, row) => all.subarray(row * length, (row + 1) * length));
engine.initialize(+rate, length);
engine.dspLoop(rows(samples), rows(results));
writeFileSync(output, results);
