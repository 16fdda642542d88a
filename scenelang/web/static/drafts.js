// What the browser keeps of the open scenes. Each has a key of its own, so that two windows do not erase each other's.

const PREFIX = "draft ";

export function storedDrafts() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => JSON.parse(localStorage.getItem(key))).sort((a, b) => a.time - b.time);
  } catch {
    return [];
  }
}

// Whether it worked: the storage may be full, or switched off.
export function storeDraft(id, draft) {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify({ ...draft, id, time: Date.now() }));
    return true;
  } catch {
    return false;
  }
}

export function removeDraft(id) {
  try {
    localStorage.removeItem(PREFIX + id);
  } catch {
    // then none was stored
  }
}

// The listener is told the id, and the draft or null.
export function onDraftFromAnotherWindow(listener) {
  addEventListener("storage", ({ key, newValue }) => key?.startsWith(PREFIX) && listener(key.slice(PREFIX.length), JSON.parse(newValue)));
}
