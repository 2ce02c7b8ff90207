import { openOutput } from "../report/output.js";

export function writeFile(file: string, text: string): void {
  const output = openOutput(file);
  output.write(text);
  output.close();
}
