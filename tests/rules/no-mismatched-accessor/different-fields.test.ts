import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("a getter and a setter on different fields", rule, {
  valid: [
    {
      name: "a draft that another method commits",
      code: `
        class Note {
          #text = "";
          #draft = "";
          get text() { return this.#text; }
          set text(next) { this.#draft = next; }
          save() { this.#text = this.#draft; }
        }
      `,
    },
    {
      name: "a setter that derives the shown field",
      code: `
        class Note {
          #text = "";
          #raw = "";
          get text() { return this.#text; }
          set text(next) { this.#raw = next; this.#render(); }
          #render() { this.#text = this.#raw.trim(); }
        }
      `,
    },
    {
      name: "a shown function that calls the stored one",
      code: `
        class Note {
          #listener = redraw;
          #relay = () => this.#listener();
          get onSave() { return this.#relay; }
          set onSave(next) { this.#listener = next; }
        }
      `,
    },
    {
      name: "a used field beside an auto-accessor",
      hosts: ["untyped", "typed"],
      code: `
        class Note {
          private _text = "";
          accessor text = "";
          undo() { this.text = this._text; }
        }
      `,
    },
    {
      name: "a field that a subclass elsewhere may use",
      hosts: ["untyped", "typed"],
      code: `
        export class Note {
          protected _text = "";
          accessor text = "";
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a setter on a stray field",
      code: `
        class Note {
          #text = "";
          #body = "";
          get text() { return this.#text; }
          set text(next) { [|this.#body|] = next; }
        }
      `,
      errors: [
        {
          messageId: "differentFields",
          data: { property: "text", right: "#text", wrong: "#body" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#text" },
              output: `
                class Note {
                  #text = "";
                  #body = "";
                  get text() { return this.#text; }
                  set text(next) { this.#text = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a getter on a stray field",
      code: `
        class Note {
          #text = "";
          #body = "";
          get text() { return [|this.#body|]; }
          set text(next) { this.#text = next; }
        }
      `,
      errors: [
        {
          messageId: "differentFields",
          data: { property: "text", right: "#text", wrong: "#body" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#text" },
              output: `
                class Note {
                  #text = "";
                  #body = "";
                  get text() { return this.#text; }
                  set text(next) { this.#text = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a misspelt field",
      hosts: ["espree"],
      code: `
        class Note {
          constructor() { this._text = ""; }
          get text() { return this._text; }
          set text(next) { [|this._txet|] = next; }
        }
      `,
      errors: [
        {
          messageId: "differentFields",
          data: { property: "text", right: "_text", wrong: "_txet" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "_text" },
              output: `
                class Note {
                  constructor() { this._text = ""; }
                  get text() { return this._text; }
                  set text(next) { this._text = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a field left beside an auto-accessor",
      hosts: ["untyped", "typed"],
      code: `
        class Note {
          [|#text|] = "";
          accessor text = "";
        }
      `,
      errors: [{ messageId: "unusedField", data: { property: "text", right: "#text" } }],
    },
    {
      name: "a parameter property left beside an auto-accessor",
      hosts: ["untyped", "typed"],
      code: `
        class Note {
          accessor text = "";
          constructor(private [|_text|]: string) {}
        }
      `,
      errors: [{ messageId: "unusedField", data: { property: "text", right: "_text" } }],
    },
  ],
});
