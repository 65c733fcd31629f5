// Every page works without this script. It adds the print button, and says when a page has gone out of date.
"use strict";

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}

const notice = document.querySelector("[data-revision]");
if (notice) {
  const watch = setInterval(async () => {
    // No answer counts as a change: a page that cannot be checked must not look current.
    const revision = await fetch("/revision").then(answer => answer.text()).catch(() => "");
    if (revision !== notice.dataset.revision) {
      clearInterval(watch);
      notice.firstElementChild.hidden = false;
    }
  }, 15000);
}
