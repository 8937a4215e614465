// Keyboard shortcuts.

/** Keys are named as `event.key` names them; `Ctrl+z` stands for Command too. They hold until `signal`. */
export function onKeys(actions, signal) {
  const act = (event) => {
    // A dialog that has just closed keeps the focus for a moment.
    const target = event.target.closest("dialog") ? document.body : event.target;
    const isTyping = target.closest("input:not([type=checkbox]), select, textarea");
    const activates = event.key === "Enter" && target.closest("a, button, summary");
    if (event.defaultPrevented || isTyping || activates || document.querySelector("dialog[open]")) return;
    const action = actions[name(event)];
    if (!action) return;
    event.preventDefault();
    // A key that is held down must not judge concepts that nobody saw.
    if (!event.repeat || event.key.startsWith("Arrow")) action();
  };
  document.addEventListener("keydown", act, { signal });
}

function name({ key = "", altKey, ctrlKey, metaKey, shiftKey }) {
  const plain = key.length === 1 ? key.toLowerCase() : key;
  if (altKey) return `Alt+${plain}`;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${plain}` : plain;
}
