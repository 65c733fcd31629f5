// Every page works without this script. It adds the print button and the choice of theme, keeps a double click from
// sending a form twice, and says when a page has gone out of date.
"use strict";

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}

// The theme follows the device until someone chooses one. The cookie lets the next page start in it.
const themeButton = document.querySelector("[data-theme]");
if (themeButton) {
  const root = document.documentElement;
  const isDark = () => getComputedStyle(root).colorScheme === "dark";
  const label = () => { themeButton.textContent = isDark() ? "Day" : "Night"; };
  themeButton.hidden = false;
  label();
  themeButton.addEventListener("click", () => {
    root.className = isDark() ? "light" : "dark";
    document.cookie = `parapet-theme=${root.className}; path=/; max-age=31536000; samesite=lax`;
    label();
  });
}

// The desk acts on a form once in any case. This spares the second request, whose answer would replace the first.
let lastSent = -Infinity;
document.addEventListener("submit", event => {
  if (event.timeStamp - lastSent < 1000) {
    event.preventDefault();
  } else {
    lastSent = event.timeStamp;
  }
});

let isInUse = false;
document.addEventListener("focusin", () => { isInUse = true; });

const notice = document.querySelector("[data-revision]");
if (notice) {
  const isPending = notice.dataset.pending === "true";
  const again = notice.querySelector("a");
  let looks = 0;
  const watch = setInterval(async () => {
    // No answer counts as a change: a page that cannot be checked must not look current.
    const revision = await fetch("/revision").then(answer => answer.text()).catch(() => "");

    // A search for remedies changes no revision, so a page that waits for one looks again after a while.
    if (revision === notice.dataset.revision && !(isPending && ++looks >= 5)) {
      return;
    }

    clearInterval(watch);
    const holdsNews = document.querySelector("[role=alert], #news") !== null;
    if (isPending && !isInUse && !holdsNews && /^\d+$/.test(revision)) {
      location.replace(again.href.split("#")[0]);
    } else {
      notice.firstElementChild.hidden = false;
    }
  }, isPending ? 2000 : 15000);
}
