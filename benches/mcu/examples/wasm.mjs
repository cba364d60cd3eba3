// Runs the WebAssembly module that its argument names, and prints what that writes.
import { readFileSync } from "node:fs";

const bytes = [];
const host = { put: (byte) => bytes.push(byte), milliseconds: () => performance.now() };
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
instance.exports.run();
process.stdout.write(Buffer.from(bytes));
