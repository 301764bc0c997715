import rule from "../../../rules/backing-field-naming.js";
import { suite } from "../../support/suite.js";

suite("public backing fields", rule, {
  valid: [
    {
      name: "a private field",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          private _tempo = 90;
          get tempo() { return this._tempo; }
        }
      `,
    },
    {
      name: "a protected field",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          protected _tempo = 90;
          get tempo() { return this._tempo; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a field without a modifier",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          static readonly [|_tempo|] = 90;
          static get tempo() { return Song._tempo; }
        }
      `,
      errors: [
        {
          messageId: "isPublic",
          data: { field: "_tempo", property: "tempo" },
          suggestions: [
            {
              messageId: "makePrivate",
              output: `
                class Song {
                  private static readonly _tempo = 90;
                  static get tempo() { return Song._tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a public parameter property",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          constructor(public [|_tempo|]: number) {}
          get tempo() { return this._tempo; }
        }
      `,
      errors: [
        {
          messageId: "isPublic",
          data: { field: "_tempo", property: "tempo" },
          suggestions: [
            {
              messageId: "makePrivate",
              output: `
                class Song {
                  constructor(private _tempo: number) {}
                  get tempo() { return this._tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a misnamed field is hidden in the same edit",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          [|m_tempo|] = 90;
          get tempo() { return this.m_tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "m_tempo", property: "tempo", expected: "`#tempo` or `_tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "_tempo" },
              output: `
                class Song {
                  private _tempo = 90;
                  get tempo() { return this._tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an exported class whose field no other file names",
      hosts: ["typed"],
      code: `
        export class Song {
          [|_tempo|] = 90;
          get tempo() { return this._tempo; }
        }
      `,
      errors: [
        {
          messageId: "isPublic",
          data: { field: "_tempo", property: "tempo" },
          suggestions: [
            {
              messageId: "makePrivate",
              output: `
                export class Song {
                  private _tempo = 90;
                  get tempo() { return this._tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "no edit for an exported class without types",
      hosts: ["untyped"],
      code: `
        export class Song {
          [|_tempo|] = 90;
          get tempo() { return this._tempo; }
        }
      `,
      errors: [{ messageId: "isPublic", data: { field: "_tempo", property: "tempo" } }],
    },
    {
      name: "no edit where another file uses the field",
      hosts: ["typed"],
      files: { "player.ts": "import { Song } from './file.js'; new Song()._tempo++;" },
      code: `
        export class Song {
          [|_tempo|] = 90;
          get tempo() { return this._tempo; }
        }
      `,
      errors: [{ messageId: "isPublic", data: { field: "_tempo", property: "tempo" } }],
    },
    {
      name: "no edit where a subclass uses the field",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          [|_tempo|] = 90;
          get tempo() { return this._tempo; }
        }
        class Waltz extends Song {
          hurry() { this._tempo++; }
        }
      `,
      errors: [{ messageId: "isPublic", data: { field: "_tempo", property: "tempo" } }],
    },
    {
      name: "no edit where an interface may ask for the field",
      hosts: ["untyped", "typed"],
      code: `
        import type { Timed } from "./timed.js";
        class Song implements Timed {
          [|_tempo|] = 90;
          get tempo() { return this._tempo; }
        }
      `,
      errors: [{ messageId: "isPublic", data: { field: "_tempo", property: "tempo" } }],
    },
  ],
});
