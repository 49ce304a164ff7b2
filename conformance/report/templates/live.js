// Asks the judge for what is new, and shows it.

const POLL_MILLISECONDS = 500;
let newest = 0;
let shownDefects = "[]";

function gradeOf(holder) {
  return holder.level === "shall" ? "fail" : "warn";
}

function defectView(defect) {
  return element(
    `div.finding.${gradeOf(defect)}`,
    element("p", badge(gradeOf(defect)), " ", element("b", defect.title)),
    element("p", element("small", `the ${defect.side}’s fault · seen ${defect.times}× · ${defect.clause} · ${defect.id}`)),
    element("p", `Expected ${defect.expected}; got ${defect.actual}`),
  );
}

function messagesView({ exchange, findings }) {
  const marks = (side) => new Map(findings.filter((each) => each.at && (each.side ?? "producer") === side).map((each) => [each.at, "at fault"]));
  const response = exchange.response ? messageText(exchange.response, marks("producer")) : element("pre", "No response\n", exchange.failure);
  return element(
    "div.inside",
    findings.map((each) => element("p", badge(gradeOf(each)), " ", each.title)),
    element("div.pair", element("div", messageText(exchange.request, marks("consumer"))), element("div", response)),
  );
}

function lineView(line) {
  const { exchange, findings } = line;
  const state = findings.some((each) => each.level === "shall") ? "fail" : findings.length ? "warn" : null;
  const path = exchange.request.url.replace(/^\w+:\/\/[^/]*/, "").split("?")[0].slice(0, 120);
  const summary = element(
    "summary",
    element("b", `${line.number}. ${exchange.client} → ${exchange.server}`),
    element("code", `${exchange.request.method} ${path}`),
    String(exchange.response?.status ?? "no response"),
    state && badge(state),
  );
  const view = element("details.card.step", summary);
  view.addEventListener("toggle", () => view.append(messagesView(line)), { once: true });
  return view;
}

function show(state) {
  document.getElementById("count").textContent = `${state.exchanges.toLocaleString("en")} exchange${state.exchanges === 1 ? "" : "s"}`;
  if (JSON.stringify(state.defects) !== shownDefects) {
    shownDefects = JSON.stringify(state.defects);
    document.getElementById("defects").replaceChildren(...state.defects.map(defectView));
  }
  const lines = document.getElementById("lines");
  // The judge was started afresh.
  if (state.exchanges < newest) location.reload();
  if (document.getElementById("paused").checked) return;
  for (const line of state.lines) lines.prepend(lineView(line));
  while (lines.children.length > state.mostLines) lines.lastChild.remove();
  newest = state.exchanges;
}

async function poll() {
  const state = await fetch(`state?after=${newest}`).then((answer) => answer.json()).catch(() => null);
  document.getElementById("link").textContent = state ? "" : "The judge has stopped.";
  setTimeout(poll, POLL_MILLISECONDS);
  if (state) show(state);
}

poll();
