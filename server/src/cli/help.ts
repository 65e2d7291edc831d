export const USAGES = {
  show: `arraysmith show [--name NAME] [--all | --json [--bytes]] FILE... [-- FLAGS]
arraysmith show --summary [--json] PATH... [-- FLAGS]
    Shows the values and bytes that arrays hold.
    --name NAME      only the arrays of this name, such as table or Codec::table
    --all            every value, not only the first and last
    --json           one line of JSON for each file
    --bytes          with --json, the initial bytes too
    --summary        arrays by size, with totals for read-only data, RAM and stack`,
  generate: `arraysmith generate FILE --name NAME --values SPEC [--style STYLE] [--write] [-- FLAGS]
    Fills an array, and prints the edited file.
    --name NAME      the array; add --line LINE where several have that name
    --values SPEC    such as -1, 1..100, "10, 8, ..., -4", "i * i", "crc(CRC-32/ISO-HDLC)",
                     'csv("probe.csv", "raw")', 'image("logo.png", mono)' or a pasted column
    --style STYLE    literal, gnu-range, macro, fill, loop, memset, constructor, lambda, function,
                     pack, static-init or first-use; without it, the best for the place
    --write          change the file instead of printing it`,
  check: `arraysmith check [--format text|json|sarif] [--fix] [--jobs N] [--baseline FILE] PATH... [-- FLAGS]
    Finds mistakes in files, and in the files of folders that git does not ignore.
    --format FORMAT  as a compiler prints it, a line of JSON for each finding, or SARIF 2.1.0
    --fix            apply the fixes that need no judgement, and report what remains
    --jobs N         use N threads; without it, all cores on a large tree
    --baseline FILE  report only findings that are not in FILE; if it does not exist, record them all
                     there. Add --update-baseline to record them anew`,
  config: `arraysmith config [--json] FILE... [-- FLAGS]
    Shows the target, standard and flags of a file, where each came from, missing headers and guesses.
    --json           one line of JSON for each file`,
  lsp: `arraysmith lsp --stdio
    Runs the language server for an editor.`,
};

export type CommandName = keyof typeof USAGES;

const FOOTER = `FLAGS are compiler flags (-I, -D, -U, -std=, --target=), which override the project's own.
With any command, --trust-compiler GLOB lets a matching compiler be run, to ask for its macros and folders.
Exit codes: 0 done, 1 check found an error or warning, 2 refused or bad usage.`;

export function helpText(command?: CommandName): string {
  const usages = command ? [USAGES[command]] : ['See, fill and check C and C++ arrays.', ...Object.values(USAGES)];
  return [...usages, FOOTER].join('\n\n');
}
