// The library's messages advise flags, commands or Python's arguments. A page names its own controls instead.

export const OPTIONS = {
  replace: "Overwrite the stored translations",
  withdraw: "Retire",
  skip_invalid: "Leave out faulty segments",
  force: "Accept texts that seem not to match",
  encoding: "Encoding",
  documents: "Plain text: Documents",
};
const OPTION = /(?<![\w-])--([a-z][a-z-]+)|\b([a-z_]+)=(?:True\b)?/g;
const FOR_A_TERMINAL = /(`|run |use )lexweave |\bstore\.\w+\(|\b(give|use|with|run)\b.*(\s--[a-z]|\w=True)/i;

export function inPageWords(message) {
  const control = (said, flag, argument) => {
    const name = flag?.replaceAll("-", "_") ?? argument;
    return Object.hasOwn(OPTIONS, name) ? `“${OPTIONS[name]}”` : said;
  };
  const [cause, ...rest] = message.replace(OPTION, control).split(/(?=[;.] )/);
  const clauses = [cause, ...rest.filter((clause) => !FOR_A_TERMINAL.test(clause))];
  return clauses
    .join("")
    .replace(" in one command", " together")
    .replace(/\b([Gg])ive “/g, (_, g) => (g === "G" ? "Choose “" : "choose “"));
}
