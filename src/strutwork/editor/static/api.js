// Asks the server. A newer question on a channel cancels the older, whose answer is never used.

const running = new Map();

export class Superseded extends Error {}

export async function ask(job, body = {}, { channel = job, onProgress } = {}) {
  cancel(channel);
  const control = new AbortController();
  running.set(channel, control);
  try {
    const response = await fetch(`api/${job}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
      signal: control.signal,
    });
    if (!response.ok) throw new Error(await response.text());
    let last = {};
    for await (const message of messages(response)) {
      if ("progress" in message) onProgress?.(message.progress);
      else last = message;
    }
    control.signal.throwIfAborted();
    if (!("answer" in last)) throw new Error(last.error ?? "The answer was cut short.");
    return last.answer;
  } catch (error) {
    if (control.signal.aborted) throw new Superseded();
    if (error instanceof TypeError) {
      throw new Error("The server does not answer. Start it again: your work is kept here.");
    }
    throw error;
  }
}

export function cancel(channel) {
  running.get(channel)?.abort();
}

async function* messages(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}
