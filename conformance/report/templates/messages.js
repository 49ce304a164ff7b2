// Shows an HTTP message, with marks. `marks` maps a place, such as "header:allow", to what is said of it.

const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\],:]|[^\s{}[\],:"]+/g;
const DEEPEST_JSON = 64;
const LONGEST_INLINE = 44;

function marked(marks, place, ...content) {
  if (!marks.has(place)) return content;
  const mark = element(marks.get(place) === "at fault" ? "mark" : "mark.varied", content);
  mark.dataset.note = marks.get(place);
  return mark;
}

// The marked places directly or deeper within `prefix` that the message does not have.
function absences(marks, prefix, present, indent) {
  const absent = [...marks.keys()].filter((place) => {
    return place.startsWith(prefix) && !present.has(place.slice(prefix.length).split("/")[0]);
  });
  return absent.map((place) => [indent, marked(marks, place, `(no ${place.slice(prefix.length)})`)]);
}

// Works on the tokens, so that repeated names and long numbers stay as they were sent.
function indentedJson(text, marks) {
  JSON.parse(text);
  const tokens = text.match(JSON_TOKEN);
  let next = 0;
  function value(place, depth) {
    const first = next;
    const opening = tokens[next++];
    if (opening !== "{" && opening !== "[") return opening;
    if (depth > DEEPEST_JSON) throw new RangeError("too deep to indent");
    const indent = "\n" + "  ".repeat(depth + 1);
    const members = [];
    const names = new Set();
    while (tokens[next] !== "}" && tokens[next] !== "]") {
      const key = opening === "{" ? tokens[next] : "";
      const name = key ? JSON.parse(key) : String(members.length);
      next += key ? 2 : 0;
      names.add(name.split("/")[0]);
      const member = marked(marks, `${place}/${name}`, key && `${key}: `, value(`${place}/${name}`, depth + 1));
      members.push([indent, member, tokens[next] === "," && tokens[next++]]);
    }
    members.push(...absences(marks, place + "/", names, indent));
    const closing = tokens[next++];
    const inline = tokens.slice(first, next);
    if (depth && inline.join("").length <= LONGEST_INLINE && ![...marks.keys()].some((each) => each.startsWith(place + "/"))) {
      return inline.map((token) => (token === "," || token === ":" ? token + " " : token)).join("");
    }
    return [opening, members, members.length && "\n" + "  ".repeat(depth), closing];
  }
  return value("body:", 0);
}

function bodyText(message, marks) {
  const binary = message.body_encoding === "base64";
  const text = binary ? atob(message.body) : message.body;
  const plain = (part) => (binary ? part.replace(/[^\x20-\x7e\r\n]/g, spelled) : part).replaceAll("\r\n", "\n");
  const isMultipart = message.headers?.some(([name, value]) => /^content-type$/i.test(name) && /^multipart/i.test(value));
  const [, before, json, after] = (isMultipart && splitAtRoot(text)) || ["", "", text, ""];
  try {
    return [plain(before), indentedJson(json, marks), plain(after)];
  } catch {
    return plain(text);
  }
}

function splitAtRoot(text) {
  const start = text.indexOf("\r\n\r\n") + 4;
  const end = text.indexOf("\r\n--", start);
  return start > 3 && end > 0 && [text, text.slice(0, start), text.slice(start, end), text.slice(end)];
}

function requestLine(request, marks) {
  const [path, ...query] = request.url.split("?");
  const fields = query.length ? query.join("?").split("&") : [];
  const names = fields.map((field) => field.split("=")[0]);
  return [
    marked(marks, "method", request.method),
    " ",
    marked(marks, "path", path),
    fields.map((field, index) => [index ? "&" : "?", marked(marks, "query:" + names[index], field)]),
    absences(marks, "query:", new Set(names), " "),
  ];
}

function messageText(message, marks) {
  const headers = message.headers ?? [];
  const hasBody = message.body || marks.has("body:");
  return element(
    "pre",
    message.url === undefined ? marked(marks, "status", String(message.status)) : requestLine(message, marks),
    headers.map(([name, value]) => ["\n", marked(marks, "header:" + name.toLowerCase(), `${name}: ${value}`)]),
    absences(marks, "header:", new Set(headers.map(([name]) => name.toLowerCase())), "\n"),
    hasBody && ["\n\n", marked(marks, "body:", message.body ? bodyText(message, marks) : "(no body)")],
    message.truncated_from && `\n(cut short; ${message.truncated_from} octets in all)`,
  );
}

