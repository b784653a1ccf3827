// Gives each block of code, load() line and signature a button that copies it.
(() => {
  const FEEDBACK_MILLISECONDS = 1500;
  const status = Object.assign(document.createElement("div"), { className: "bzldoc-unseen", role: "status" });

  async function copy(block) {
    try {
      await navigator.clipboard.writeText(block.textContent);
      return true;
    } catch {
      // Over plain HTTP there is no clipboard API. If this fails too, the text is left selected.
      getSelection().selectAllChildren(block);
      return document.execCommand("copy");
    }
  }

  function addButton(block) {
    const button = document.createElement("button");
    Object.assign(button, { className: "bzldoc-icon bzldoc-copy", title: "Copy", ariaLabel: "Copy" });
    button.addEventListener("click", async () => {
      const copied = await copy(block);
      button.toggleAttribute("data-copied", copied);
      status.textContent = copied ? "Copied" : "Could not copy";
      setTimeout(() => {
        button.removeAttribute("data-copied");
        status.textContent = "";
      }, FEEDBACK_MILLISECONDS);
    });
    // The button stands outside the block, so that it stays put when the block scrolls.
    const frame = Object.assign(document.createElement("div"), { className: "bzldoc-copyable" });
    block.replaceWith(frame);
    frame.append(block, button);
  }

  document.querySelectorAll("#bzldoc-content pre").forEach(addButton);
  document.body.append(status);
})();
