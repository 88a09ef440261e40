// Talks to `shipopt serve`, with the token of this page's address.

export const opening = JSON.parse(document.getElementById("opening").textContent);

/** The answer, or null if a newer question has cancelled it. Throws if there is none to be had. */
export async function ask(path, question) {
  const response = await fetch(`/${path}${location.search}`, { method: "POST", body: JSON.stringify(question) }).catch(() => {
    throw new Error("shipopt serve does not answer. If it was stopped, start it again and open its new address.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.status === 204 ? null : response.json();
}

/**
 * All that a reload must bring back. `changes` are as typed, `good` those of the front that is
 * drawn, and `ghost` those of the one before. `picked` is the place across of a clicked design.
 */
export const memory = { changes: {}, good: null, ghost: null, lastKey: "", undo: [], pins: [], picked: null, ...opening.memory };

export function remember() {
  ask("memory", { time: Date.now(), page: memory }).catch(() => {}); // The next question reports it.
}
