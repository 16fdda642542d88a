// Teach Monaco the language: its colours, brackets, completion, help and swatches. The words come from the server.

export const LANGUAGE = "scenelang";

const NAME = /[\p{L}_][\p{L}\p{N}_]*/u;
const STRING = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|[“”][^“”]*[“”]?/;
const BEFORE_A_COLOR = String.raw`(?:\b(?:colou?r|fill|background|until|else|return)\b|[=(,\[:])\s*`;
const HEX = String.raw`#[0-9a-f]{3,8}\b`;
const CODE_OR_NOT = new RegExp(`(${BEFORE_A_COLOR}${HEX})|(${STRING.source})|[#＃].*|^\\s*//.*`, "gi");
const OWN_NAMES = /\b(?:let|param|for|def)\s+([^=\n{]*?)(?=\s*(?:=|\{|\bin\b))/gi;

export function teach(words, language) {
  const { languages } = monaco;
  languages.register({ id: LANGUAGE });
  languages.setLanguageConfiguration(LANGUAGE, {
    comments: { lineComment: "#" },
    wordPattern: new RegExp(NAME, "gu"),
    brackets: [["{", "}"], ["[", "]"], ["(", ")"]],
    autoClosingPairs: ["{}", "[]", "()", '""', "''"].map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
  });
  languages.setMonarchTokensProvider(LANGUAGE, {
    ignoreCase: true,
    unicode: true,
    ...words,
    tokenizer: {
      root: [
        [STRING, "string"],
        [/(colou?r|fill|background|until)(\s*)(#[0-9a-f]{3,8}\b)/, ["clause", "", "number"]],
        [/([=(,\[:]|else\b|return\b)(\s*)(#[0-9a-f]{3,8}\b)/, ["", "", "number"]],
        [/^\s*\/\/.*/, "comment"],
        [/[#＃].*/, "comment"],
        [/0[xob][\da-f_]+|\d+(?:\.\d+)?(?:e[\-+]?\d+|x\d+)?/, "number"],
        [/[abry](?![\p{L}\p{N}_=])/u, ""], // these are far more often names than clauses
        [NAME, { cases: { "@statement": "statement", "@clause": "clause", "@algorithm": "algorithm", "@default": "" } }],
      ],
    },
  });
  languages.registerCompletionItemProvider(LANGUAGE, {
    triggerCharacters: [" ", "(", "="],
    provideCompletionItems: (model, position, { triggerCharacter }) => complete(language, model, position, triggerCharacter),
  });
  languages.registerHoverProvider(LANGUAGE, { provideHover: (model, position) => help(language, model, position) });
  languages.registerColorProvider(LANGUAGE, {
    provideDocumentColors: (model) => swatches(language, model),
    provideColorPresentations: (_, { color }) => [{ label: hex(color) }],
  });
}

// A line with its strings and comment blanked out.
export function code(line) {
  return line.replace(CODE_OR_NOT, (found, color, string) => color ?? (string ? '"' : "#").repeat(found.length));
}

// The statement that a place is in, as far as that place; null in a comment.
function statementBefore(model, lineNumber, column) {
  const line = code(model.getLineContent(lineNumber)).slice(0, column - 1);
  if (/##|#$/.test(line) && !new RegExp(`${BEFORE_A_COLOR}#$`, "i").test(line)) return null;
  const text = line.normalize("NFKC").split(/[;{}]/).at(-1).trimStart().toLowerCase();
  return { text, head: text.match(NAME)?.[0] };
}

// What may stand after this much of a statement, as [word, its entry, its kind]; and whether nothing else may.
function expected(language, model, { text, head }) {
  const entries = (table, kind, names = Object.keys(table)) => names.map((name) => [name, table[name] ?? {}, kind]);
  const own = [...model.getValue().matchAll(OWN_NAMES)].flatMap((found) => found[1].match(new RegExp(NAME, "gu")) ?? []);
  const ownNames = entries({}, "Variable", [...new Set(own)]);
  const values = [...ownNames, ...entries(language.functions, "Function"), ...entries({}, "Constant", language.values)];
  const colors = entries({}, "Color", Object.keys(language.colors));
  if (!text) return [[...entries(language.statements, "Keyword"), ...ownNames, ...entries(language.functions, "Function", ["print"])]];

  const algorithms = language.algorithmsOf[head] ?? {};
  const [, name, inside] = text.match(/\busing\b.*?(\w+)\s*\(([^()]*)$/) ?? [];
  if (algorithms[name]) {
    const { options } = algorithms[name];
    const key = inside.match(/(\w+)\s*=\s*$/)?.[1];
    if (key) return options[key]?.length ? [entries({}, "EnumMember", options[key]), true] : [values];
    return [/(^|,)\s*$/.test(inside) ? entries({}, "Property", Object.keys(options)) : [], true];
  }
  if (/\busing\s*=?\s*(\w+\s*(\([^()]*\))?\s*,\s*)*$/.test(text)) return [entries(algorithms, "Method"), true];

  const clauses = language.clausesOf[head] ?? [];
  const last = text.slice(head?.length).match(/(\w+)\s*=?\s*$/)?.[1]?.replace("colour", "color");
  const clause = clauses.includes(last) && !/[-+*/,(]\s*\w+\s*$/.test(text) && language.clauses[last];
  if (clause?.words) return [entries({}, "EnumMember", clause.words), true];
  if (clause && language.colorClauses.includes(last)) return [[...colors, ...values]];
  const isInBrackets = text.split(/[(\[]/).length > text.split(/[)\]]/).length;
  const startsWithClauses = ["circle", "ellipse", "arc", "pie", "pen"].includes(head) && text.trim() === head;
  const isAfterAValue = text.trim() !== head && /[\p{L}\p{N})\]"]\s+$/u.test(text) && (!clause || clause.isFlag);
  const mayBeAColor = !clauses.length || /\b(color|fill)\b/.test(text);
  if (isInBrackets || !(isAfterAValue || startsWithClauses)) return [mayBeAColor ? [...values, ...colors] : values];
  return [entries(language.clauses, "Property", clauses.filter((word) => !new RegExp(`\\s${word}\\b`).test(text)))];
}

function complete(language, model, position, trigger) {
  const { lineNumber } = position;
  const { startColumn, endColumn } = model.getWordUntilPosition(position);
  const statement = statementBefore(model, lineNumber, startColumn);
  const isInAWord = /(?:[\d#"]|[^.]\.)$/.test(statement?.text ?? "#") || /^"/.test(code(model.getLineContent(lineNumber)).slice(startColumn - 1, endColumn - 1));
  const isNewName = /^(let|param|def|for)\s+[^=]*$/.test(statement?.text) && !/\sin\s/.test(statement.text);
  const [found, isClosed] = isInAWord || isNewName ? [[]] : expected(language, model, statement);
  const range = new monaco.Range(lineNumber, startColumn, lineNumber, endColumn);
  const { CompletionItemKind } = monaco.languages;
  const suggestions = (trigger && !isClosed ? [] : found).map(([label, entry, kind]) => ({
    label,
    range,
    insertText: label,
    kind: CompletionItemKind[kind],
    detail: entry.help,
    documentation: kind === "Color" ? `rgb(${language.colors[label].slice(0, 3)})` : entry.example,
  }));
  return { suggestions };
}

function help(language, model, position) {
  const found = model.getWordAtPosition(position);
  const statement = found && statementBefore(model, position.lineNumber, found.startColumn);
  if (!statement || /["#]/.test(code(model.getLineContent(position.lineNumber))[found.startColumn - 1])) return null;
  const word = found.word.toLowerCase();
  const entry =
    (!statement.text && language.statements[word]) ||
    (/\busing\b/.test(statement.text) && language.algorithmsOf[statement.head]?.[word]) ||
    (language.clausesOf[statement.head]?.includes(word) && language.clauses[word]) ||
    language.functions[word] ||
    (statement.text.endsWith(".") && language.methods[word]);
  if (!entry?.help) return null;
  const example = entry.example ?? entry.words?.join(", ");
  return { contents: [{ value: entry.help }, ...(example ? [{ value: "```" + `${LANGUAGE}\n${example}\n` + "```" }] : [])] };
}

function swatches(language, model) {
  const pattern = new RegExp(`(?<=${BEFORE_A_COLOR})(?:${HEX}|[a-z]+\\b(?!\\s*\\())`, "gi");
  return model.getLinesContent().slice(0, 2000).flatMap((line, index) =>
    [...code(line.slice(0, 2000)).matchAll(pattern)].flatMap(({ 0: text, index: start }) => {
      const channels = text[0] === "#" ? fromHex(text.slice(1)) : language.colors[text.toLowerCase()];
      if (!Array.isArray(channels)) return [];
      const [red, green, blue, alpha = 1] = channels.map((level) => level / 255);
      return { range: new monaco.Range(index + 1, start + 1, index + 1, start + 1 + text.length), color: { red, green, blue, alpha } };
    }),
  );
}

function fromHex(digits) {
  const pairs = digits.length <= 4 ? [...digits].map((digit) => digit + digit) : digits.length % 2 ? null : digits.match(/../g);
  return pairs?.map((pair) => parseInt(pair, 16));
}

function hex({ red, green, blue, alpha }) {
  const channels = alpha < 1 ? [red, green, blue, alpha] : [red, green, blue];
  return "#" + channels.map((share) => Math.round(255 * share).toString(16).padStart(2, "0")).join("");
}
