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

// Whether it worked: the storage may be full, or switched off. Without a draft, the old one is removed.
export function storeDraft(id, draft) {
  try {
    if (draft) localStorage.setItem(PREFIX + id, JSON.stringify({ ...draft, id, time: Date.now() }));
    else localStorage.removeItem(PREFIX + id);
    return true;
  } catch {
    return false;
  }
}

export function onDraftFromAnotherWindow(listener) {
  addEventListener("storage", ({ key, newValue }) => key?.startsWith(PREFIX) && newValue && listener(JSON.parse(newValue)));
}
