// Plants bypasses in the corpus, one at a time, and counts those that the presets find. The places
// are chosen with the compiler's parser and a test of its own, so that the plugin has no say.
import ts from "typescript";
import { applyEdit, Workspace } from "./workspace.js";

const RULE = "backing-fields/no-direct-backing-access";

function descendants(node) {
  const found = [];
  const visit = (child) => {
    found.push(child);
    ts.forEachChild(child, visit);
  };
  ts.forEachChild(node, visit);
  return found;
}

/** The `x` of an assignment `this.x = …`. */
function assignedName(node) {
  const isAssignment =
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const isOnThis =
    isAssignment &&
    ts.isPropertyAccessExpression(node.left) &&
    node.left.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isOnThis ? node.left.name : undefined;
}

/** The `_x` or `#x` that a setter assigns, if it also calls, throws or assigns something else. */
function guardedField(setter) {
  const nodes = setter.body ? descendants(setter.body) : [];
  const names = [`_${setter.name.text}`, `#${setter.name.text}`];
  const field = nodes.map(assignedName).find((name) => names.includes(name?.text))?.text;
  const hasLogic = nodes.some(
    (node) =>
      ts.isCallExpression(node) ||
      ts.isThrowStatement(node) ||
      (ts.isBinaryExpression(node) &&
        node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        assignedName(node)?.text !== field),
  );
  return hasLogic ? field : undefined;
}

/** Every `this.x = …` outside the accessors of `x`, where the class's own setter has logic. */
function sitesIn(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const bindsThis = (node) =>
    ts.isClassElement(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node);
  return descendants(source).flatMap((node) => {
    const name = assignedName(node);
    const member = name && ts.findAncestor(node, bindsThis);
    if (!member || !ts.isClassLike(member.parent) || member.name?.text === name.text) return [];
    const setter = member.parent.members.find(
      (one) => ts.isSetAccessor(one) && one.name.text === name.text,
    );
    const field = setter && guardedField(setter);
    if (!field) return [];
    const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
    const isInConstructor = ts.isConstructorDeclaration(ts.findAncestor(node, ts.isFunctionLike));
    const edit = { range: [name.getStart(), name.end], text: field };
    return { line: line + 1, column: character + 1, isInConstructor, edit };
  });
}

export function measureRecall(entries) {
  const row = () => ({ planted: 0, essential: 0, strict: 0 });
  const table = { "in methods and accessors": row(), "in constructors": row() };
  for (const entry of entries) {
    const workspace = new Workspace(entry);
    for (const file of workspace.files) {
      const text = workspace.read(file);
      for (const { line, column, isInConstructor, edit } of /\bset\s/.test(text)
        ? sitesIn(file, text)
        : []) {
        workspace.write(file, applyEdit(text, edit));
        const [essential, strict] = workspace
          .lint(file, ["essential", "strict"])
          .map((messages) =>
            messages.find(
              (one) => one.ruleId === RULE && one.line === line && one.column === column,
            ),
          );
        workspace.write(file, text);
        const counts = table[isInConstructor ? "in constructors" : "in methods and accessors"];
        counts.planted++;
        if (essential) counts.essential++;
        if (strict) counts.strict++;
        if (!essential) {
          const verdict = strict?.messageId ?? (isInConstructor ? "initialisation" : "not found");
          console.log(`${entry.name}/${file}:${line} ${verdict}`);
        }
      }
    }
  }
  console.table(table);
  const { planted, essential, strict } = table["in methods and accessors"];
  return strict === planted && essential >= 0.9 * planted;
}
