// Shows a defect's exchanges, and a case: its findings, its exchanges, and a procedure's sequence diagram.

const ROLES = { setup: "set-up", cleanup: "clean-up", control: "control", notification: "notification" };
const MOST_STEPS_UNFOLDED = 3;

function allFindings(result) {
  return [...(result.findings ?? []), ...(result.peer_findings ?? [])];
}

function isAside(exchange) {
  return exchange.role === "setup" || exchange.role === "cleanup";
}

function grade(finding) {
  if (finding.waived || finding.in_baseline) return finding.waived ? "waived" : "known";
  return finding.level === "shall" || index.strict ? "fail" : "warn";
}

function isNotification(exchange) {
  return exchange.role === "notification" && !exchange.server;
}

function isOneWay(exchange) {
  return exchange.server && !exchange.response && !exchange.failure;
}

function captions(exchange) {
  if (exchange.server) return [`From ${exchange.client} to ${exchange.server}`, `The response of ${exchange.server}`];
  return isNotification(exchange) ? ["Notification from the NF", "The consumer’s response"] : ["Request", "The NF’s response"];
}

function exchangeView(exchange, findings) {
  const inRequest = new Map((exchange.varied ?? []).map((place) => [place, "under test"]));
  const inResponse = new Map();
  for (const finding of findings.filter((each) => each.at)) {
    const sentRequest = exchange.role === "notification" && exchange.server ? true : (finding.side === "consumer") !== isNotification(exchange);
    (sentRequest ? inRequest : inResponse).set(finding.at, "at fault");
  }
  const response = exchange.response
    ? messageText(exchange.response, inResponse)
    : element("pre", marked(new Map(findings.length ? [["", "at fault"]] : []), "", "No response"), "\n", exchange.failure);
  const [ofRequest, ofResponse] = captions(exchange);
  return element(
    "div.pair",
    element("div", element("div.caption", ofRequest), messageText(exchange.request, inRequest)),
    !isOneWay(exchange) && element("div", element("div.caption", ofResponse), response),
  );
}

function curlBox(result, commands, position) {
  const earlier = result.exchanges.slice(0, position);
  const dependent = result.kind === "procedure" ? earlier.length : earlier.at(-1)?.role === "setup";
  const caption = dependent ? "Reproduce it, after the case’s earlier requests and with the ids that they return" : "Reproduce it";
  return commands[position] && commandBox(caption, commands[position]);
}

function stepView(exchange, position, findings, ...more) {
  const part = exchange.server ? `${exchange.client} → ${exchange.server}` : ROLES[exchange.role];
  const role = part ? ` (${part})` : "";
  const heading = `${position + 1}. ${exchange.operation ?? exchange.request.method}${role}`;
  const status = isOneWay(exchange) ? "" : String(exchange.response?.status ?? "no response");
  return element(
    "details.card.step",
    element("summary", element("b", heading), status, findings.length && element("span.fault", "◀ shows the fault")),
    element("div.inside", exchangeView(exchange, findings), more),
  );
}

function scriptBox({ script, file }) {
  const download = element("a", "Download");
  download.href = "data:application/x-sh;charset=utf-8," + encodeURIComponent(script);
  download.download = file;
  const summary = element("summary", element("b", "Script"), element("small", "reproduces it on a fresh NF, set-up included"));
  return element("details.card.script.screen-only", summary, element("div.inside", commandBox(file, script, download)));
}

function defectEvidence(defect) {
  const { exchanges, fault, findings, command } = defect;
  if (exchanges.length === 1) {
    return element("div", exchangeView(exchanges[0], findings), command && commandBox("Reproduce it", command), scriptBox(defect));
  }
  const steps = exchanges.map((exchange, position) => {
    const step = stepView(exchange, position, position === fault ? findings : []);
    step.open = position === fault || exchanges.length <= MOST_STEPS_UNFOLDED;
    return step;
  });
  return element("div", steps, scriptBox(defect));
}

function defectLink(id) {
  const card = document.getElementById(id);
  if (!card?.matches(".defect")) return null;
  const link = element("a", card.querySelector("summary b").textContent);
  link.href = "#" + encodeURIComponent(id);
  return link;
}

// `parties` are the lifelines from left to right, and an arrow runs between two of them.
function arrow(parties, from, to, classes, ...content) {
  const [start, end] = [parties.indexOf(from), parties.indexOf(to)];
  const made = element(`li.arrow.${start < end ? "rightward" : "leftward"}${classes}`, content);
  const lane = 100 / Math.max(parties.length - 1, 1);
  made.style.marginLeft = `${lane * Math.min(start, end)}%`;
  made.style.marginRight = `${100 - lane * Math.max(start, end)}%`;
  return made;
}

// Each with its time.
function arrows({ exchange, position, ends }, parties, findings) {
  const [client, server] = ends;
  const worst = ["fail", "warn", "waived", "known"].find((state) => findings.some((each) => grade(each) === state));
  const fault = findings.map((each) => element("div", `${SIGNS[grade(each)]} expected ${each.expected.slice(0, 120)}`));
  const isOfRequest = exchange.role === "notification" || (findings.length > 0 && findings.every((each) => each.side === "consumer"));
  const tone = (isAtFault) => (isAtFault && worst ? "." + worst : isAside(exchange) ? ".aside" : "");
  const path = exchange.request.url.replace(/^\w+:\/\/[^/]*(\/n[\w-]+\/v\d+)?/, "").split("?")[0];
  const name = isNotification(exchange) ? "Notification" : (exchange.operation ?? "");
  const role = exchange.role !== "notification" && ROLES[exchange.role] && ` (${ROLES[exchange.role]})`;
  const label = [`${position + 1}. ${name} `, element("code", `${exchange.request.method} ${path}`), role];
  const there = arrow(parties, client, server, tone(isOfRequest), label, isOfRequest && fault);
  const started = exchange.started ?? 0;
  if (isOneWay(exchange)) return [[started, there]];
  const answer = exchange.response ? `${exchange.response.status} ${exchange.cause ?? ""}` : "no response";
  const back = arrow(parties, server, client, `.answer${exchange.response ? "" : ".silent"}${tone(!isOfRequest)}`, answer, !isOfRequest && fault);
  return [[started, there], [started + (exchange.seconds ?? 0), back]];
}

function sequenceDiagram(result) {
  const [suite, own] = ["Test suite", index.nfs[result.api] ?? "NF"];
  // The lab writes MB-SMF for MBSMF.
  const nf = result.exchanges.flatMap((each) => [each.client, each.server]).find((name) => name?.replace("-", "") === own) ?? own;
  const endsOf = (each) => (each.server ? [each.client, each.server] : isNotification(each) ? [nf, suite] : [suite, nf]);
  const steps = result.exchanges.map((exchange, position) => ({ exchange, position, ends: endsOf(exchange) }));
  // A notification is recorded when the case looks for it, which can be after later requests.
  const isTimed = steps.every((step) => step.exchange.started);
  if (isTimed) steps.sort((a, b) => a.exchange.started - b.exchange.started);
  const first = result.exchanges.some((each) => !each.server) ? [suite, nf] : [];
  const parties = [...new Set([...first, ...steps.flatMap((step) => step.ends)])];
  const timed = steps.flatMap((step) => arrows(step, parties, allFindings(result).filter((each) => each.exchange === step.position)));
  if (isTimed) timed.sort((a, b) => a[0] - b[0]);
  const list = element("ol", timed.map(([, made]) => made));
  const diagram = element("div.sequence", element("div.actors", parties.map((name) => element("b", name))), list);
  if (parties.length > 2) {
    diagram.style.maxWidth = "none";
    list.style.overflowWrap = "anywhere";
    list.style.background = `linear-gradient(to left, var(--line) 1px, transparent 1px) 0 0 / ${100 / (parties.length - 1)}% 100%`;
  }
  return diagram;
}

function findingView(finding, result) {
  const side = result.kind === "capture" ? ` · the ${finding.side ?? "producer"}’s fault` : "";
  const defect = defectLink(finding.defect);
  return element(
    `div.finding.${grade(finding)}`,
    element("p", badge(grade(finding)), " ", element("b", finding.title)),
    element("p", `Requirement (${finding.level}): ${finding.requirement ?? ""} `, element("small", `${finding.clause} · ${finding.rule}${side}`)),
    defect && element("p.of-defect", "Defect: ", defect),
    finding.waiver_reason && element("p", element("b", "Waived: "), finding.waiver_reason),
    element(
      "dl.pair",
      element("div", element("dt", "Expected"), element("dd", finding.expected)),
      element("div.actual", element("dt", "Actual"), element("dd", finding.actual)),
    ),
  );
}

function shellWord(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`;
}

function caseView([result, commands]) {
  const exchanges = result.exchanges ?? [];
  const rerun = [...index.command, "--case", result.id].map(shellWord).join(" ");
  const blocked = cases.find((each) => each.id === result.id).groups.find((name) => name.startsWith("blocked-"));
  const blocker = blocked && defectLink(blocked.replace("blocked-", ""));
  return element(
    "div",
    element("h2", badge(result.outcome ?? result.verdict), " ", result.title ?? result.id),
    element("p", caseLink(result.id, element("span.id", result.id)), " ", element("small", result.clause)),
    element("p", result.reason),
    result.blocked_by && element("p.blocker", "Kept from being tested by ", caseLink(result.blocked_by, element("span.id", result.blocked_by))),
    blocker && element("p.of-defect", "Defect in the way: ", blocker),
    result.findings && result.outcome !== result.verdict && element("p.legend", "The outcome is that of the case’s own requirement. It also found:"),
    allFindings(result).map((finding) => findingView(finding, result)),
    (result.kind === "procedure" || exchanges.some((each) => each.server)) && exchanges.length && sequenceDiagram(result),
    result.requests > exchanges.length && element("p", `${exchanges.length} of its ${result.requests} exchanges were kept.`),
    exchanges.map((exchange, position) => {
      const findings = allFindings(result).filter((each) => each.exchange === position);
      const step = stepView(exchange, position, findings, curlBox(result, commands, position));
      step.open = findings.length > 0 || (!allFindings(result).length && !isAside(exchange));
      return step;
    }),
    result.kind !== "capture" && index.command.length && commandBox("Run this case again", rerun),
  );
}

