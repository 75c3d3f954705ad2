// Comfort only: every page works without this file, and no calculation happens here.
document.documentElement.classList.add("scripted");

function showOffline(offline) {
  const notice = document.getElementById("offline");
  if (!notice) return;
  notice.hidden = !offline;
  notice.closest("form").classList.toggle("stale", offline);
}

// An answer to older input would undo the newer choice when it replaces the radio buttons.
document.addEventListener("input", (event) => {
  if (event.target.form?.id === "wizard") htmx.trigger(event.target.form, "htmx:abort");
}, true);

for (const failure of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  document.addEventListener(failure, () => showOffline(true));
}

// The answer brings feedback only for the fields that have any.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (!event.detail.shouldSwap) return;
  for (const feedback of document.querySelectorAll(".feedback")) {
    feedback.replaceChildren();
    feedback.dataset.invalid = "";
  }
});

document.addEventListener("htmx:afterSettle", () => {
  showOffline(false);
  const form = document.getElementById("wizard");
  if (!form) return;
  const echo = document.getElementById("echo");
  if (echo) echo.innerHTML = document.getElementById("status").innerHTML;
  const invalid = [...form.querySelectorAll("[data-invalid]")].flatMap((e) => e.dataset.invalid.split(" "));
  for (const input of form.querySelectorAll("input:not([type])")) {
    input.ariaInvalid = invalid.includes(input.name) ? "true" : null;
  }
});

// A page that comes back with messages opens at the first.
document.querySelector(".sales [aria-invalid=true]")?.focus();

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (!button) return;
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
    button.textContent = button.dataset.done;
  } catch {
    // Browsers offer the clipboard on secure connections only.
    prompt(button.textContent, button.dataset.copy);
  }
});

// Enter goes on from every control. A closed list would open instead; Space still does that.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("#wizard select")) return;
  event.preventDefault();
  event.target.form.requestSubmit();
});

// A step opens at its first error or, with a keyboard at hand, at its first field.
function focusStep(form) {
  const controls = [...form.querySelectorAll("input:not([type=hidden]), select")].filter((e) => e.offsetParent);
  const faulty = form.querySelector("[data-invalid]:not([data-invalid=''])")?.dataset.invalid.split(" ")[0];
  const named = (name) => controls.filter((e) => e.name === name);
  const pick = (group) => group.find((e) => e.checked) ?? group[0];
  if (faulty && named(faulty).length) return pick(named(faulty)).focus();
  if (location.hash === "#stages") {
    // The jump to the anchor takes the focus away, and is over only once the page has loaded.
    const empty = controls.find((e) => e.name.endsWith("_share_pct") && !e.value);
    return addEventListener("load", () => setTimeout(() => empty?.focus()));
  }
  if (!matchMedia("(pointer: fine)").matches || !form.matches(".wizard")) return;
  const first = form.querySelector("#datasheet") ?? pick(named(controls.find((e) => !e.name.endsWith("_mode"))?.name));
  first?.focus({ preventScroll: true });
}

function differsFromServer(control) {
  return control.value !== (control.defaultValue ?? control.value)
    || control.checked !== control.defaultChecked
    || control.selected !== control.defaultSelected;
}

const wizard = document.getElementById("wizard");
if (wizard) {
  focusStep(wizard);
  // After Back, the browser restores what was typed. The results must follow it.
  addEventListener("pageshow", () => setTimeout(() => {
    if ([...wizard.querySelectorAll("input, option")].some(differsFromServer)) htmx.trigger(wizard, "input");
  }));
}

// Spares the user the wait for an upload that would be refused.
document.addEventListener("change", ({ target }) => {
  if (target.type !== "file" || !target.dataset.most) return;
  const tooLarge = target.files[0]?.size > target.dataset.most;
  target.setCustomValidity(tooLarge ? target.dataset.tooLarge : "");
  if (!tooLarge) return;
  target.reportValidity();
  target.value = "";
});
