// Shows a case: its findings, its exchanges, and a procedure's sequence diagram.

const ROLES = { setup: "set-up", cleanup: "clean-up", control: "control", notification: "notification" };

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

function exchangeView(exchange, findings) {
  const notified = exchange.role === "notification";
  const inRequest = new Map((exchange.varied ?? []).map((place) => [place, "under test"]));
  const inResponse = new Map();
  for (const finding of findings.filter((each) => each.at)) {
    const sentRequest = (finding.side === "consumer") !== notified;
    (sentRequest ? inRequest : inResponse).set(finding.at, "at fault");
  }
  const response = exchange.response
    ? messageText(exchange.response, inResponse)
    : element("pre", marked(new Map(findings.length ? [["", "at fault"]] : []), "", "No response"), "\n", exchange.failure);
  return element(
    "div.pair",
    element("div", element("div.caption", notified ? "Notification from the NF" : "Request"), messageText(exchange.request, inRequest)),
    element("div", element("div.caption", notified ? "The consumer’s response" : "The NF’s response"), response),
  );
}

function curlBox(result, commands, position) {
  const earlier = result.exchanges.slice(0, position);
  const dependent = result.kind === "procedure" ? earlier.length : earlier.at(-1)?.role === "setup";
  const caption = dependent ? "Reproduce it, after the case’s earlier requests and with the ids that they return" : "Reproduce it";
  return commands[position] && commandBox(caption, commands[position]);
}

function problemEvidence([result, commands], rule, title) {
  const findings = allFindings(result).filter((each) => each.rule === rule && (each.title ?? "") === title);
  const position = (findings[0] ?? allFindings(result)[0]).exchange;
  if (position === undefined) return element("div");
  const own = findings.filter((each) => each.exchange === position);
  return element("div", exchangeView(result.exchanges[position], own), curlBox(result, commands, position));
}

function arrows(exchange, number, findings) {
  const notified = exchange.role === "notification";
  const [outward, back] = notified ? ["leftward", "rightward"] : ["rightward", "leftward"];
  const worst = ["fail", "warn", "waived", "known"].find((state) => findings.some((each) => grade(each) === state));
  const aside = isAside(exchange) ? ".aside" : "";
  const fault = findings.map((each) => element("div", `${SIGNS[grade(each)]} expected ${each.expected.slice(0, 120)}`));
  const path = exchange.request.url.replace(/^\w+:\/\/[^/]*(\/n[\w-]+\/v\d+)?/, "").split("?")[0];
  const name = notified ? "Notification" : (exchange.operation ?? "");
  const answer = exchange.response ? `${exchange.response.status} ${exchange.cause ?? ""}` : "no response";
  const tone = (isAtFault) => (isAtFault && worst ? "." + worst : aside);
  return [
    element(
      `li.arrow.${outward}${tone(notified)}`,
      `${number}. ${name} `,
      element("code", `${exchange.request.method} ${path}`),
      !notified && ROLES[exchange.role] && ` (${ROLES[exchange.role]})`,
      notified && fault,
    ),
    element(`li.arrow.answer.${back}${exchange.response ? "" : ".silent"}${tone(!notified)}`, answer, !notified && fault),
  ];
}

function sequenceDiagram(result) {
  const steps = result.exchanges.map((exchange, position) => ({ exchange, position }));
  // A notification is recorded when the case looks for it, which can be after later requests.
  if (steps.every((step) => step.exchange.started)) steps.sort((a, b) => a.exchange.started - b.exchange.started);
  const findingsAt = (position) => allFindings(result).filter((each) => each.exchange === position);
  return element(
    "div.sequence",
    element("div.actors", element("b", "Test suite"), element("b", index.nfs[result.api] ?? "NF")),
    element("ol", steps.map(({ exchange, position }) => arrows(exchange, position + 1, findingsAt(position)))),
  );
}

function findingView(finding, result) {
  const side = result.kind === "capture" ? ` · the ${finding.side ?? "producer"}’s fault` : "";
  return element(
    `div.finding.${grade(finding)}`,
    element("p", badge(grade(finding)), " ", element("b", finding.title)),
    element("p", `Requirement (${finding.level}): ${finding.requirement ?? ""} `, element("small", `${finding.clause} · ${finding.rule}${side}`)),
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
  return element(
    "div",
    element("h2", badge(result.verdict), " ", result.title ?? result.id),
    element("p", caseLink(result.id, element("span.id", result.id)), " ", element("small", result.clause)),
    element("p", result.reason),
    allFindings(result).map((finding) => findingView(finding, result)),
    result.kind === "procedure" && exchanges.length && sequenceDiagram(result),
    result.requests > exchanges.length && element("p", `${exchanges.length} of its ${result.requests} exchanges were kept.`),
    exchanges.map((exchange, position) => {
      const findings = allFindings(result).filter((each) => each.exchange === position);
      const role = ROLES[exchange.role] ? ` (${ROLES[exchange.role]})` : "";
      const heading = `${position + 1}. ${exchange.operation ?? exchange.request.method}${role}`;
      const step = element(
        "details.card",
        element("summary", element("b", heading), String(exchange.response?.status ?? "no response")),
        element("div.inside", exchangeView(exchange, findings), curlBox(result, commands, position)),
      );
      step.open = findings.length > 0 || (!allFindings(result).length && !isAside(exchange));
      return step;
    }),
    result.kind !== "capture" && index.command.length && commandBox("Run this case again", rerun),
  );
}

