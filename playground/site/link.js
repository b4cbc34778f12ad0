// A program in the fragment of a link, which no server is sent.

const LARGEST = 1_000_000;

export async function encode(program) {
  const packed = new Blob([JSON.stringify(program)]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The `text`, `language` and `input` in a fragment. It throws if that is damaged. */
export async function decode(fragment) {
  const bytes = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  const reader = unpacked.pipeThrough(new TextDecoderStream()).getReader();
  let json = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if ((json += part.value).length > LARGEST) throw new Error("too large");
  }
  const { text, language, input } = JSON.parse(json);
  if (![text, language, input].every((field) => typeof field === "string")) throw new Error("not a program");
  return { text, language, input };
}
