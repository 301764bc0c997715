import rule from "../../../rules/backing-field-naming.js";
import { suite } from "../../support/suite.js";

suite("renaming to a #field", rule, {
  valid: [
    {
      name: "a `#name`",
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          #tempo = 90;
          get tempo() { return this.#tempo; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "the modifier goes",
      hosts: ["untyped", "typed"],
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          private [|_tempo|]?: number;
          get tempo() { return this["_tempo"]; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "#tempo" },
              output: `
                class Song {
                  #tempo?: number;
                  get tempo() { return this.#tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a field that the constructor assigns is declared",
      hosts: ["espree"],
      options: [{ style: "#{name}" }],
      code: "class Song {\r\n\tconstructor() { this.[|_tempo|] = 90; }\r\n\tget tempo() { return this._tempo; }\r\n}",
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "#tempo" },
              output:
                "class Song {\r\n\t#tempo;\r\n\tconstructor() { this.#tempo = 90; }\r\n\tget tempo() { return this.#tempo; }\r\n}",
            },
          ],
        },
      ],
    },
    {
      name: "a parameter property is declared and assigned",
      hosts: ["untyped", "typed"],
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          constructor(private readonly [|_tempo|]: number) {}
          get tempo() { return this._tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "#tempo" },
              output: `
                class Song {
                  readonly #tempo: number;
                  constructor(_tempo: number) {
                    this.#tempo = _tempo;
                  }
                  get tempo() { return this.#tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "the assignment follows `super()`",
      hosts: ["untyped", "typed"],
      options: [{ style: "#{name}" }],
      code: `
        class Track {}
        class Song extends Track {
          constructor(private [|_tempo|] = 90) {
            super(); // No arguments.
            emit("new", this._tempo);
          }
          get tempo() { return this._tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "#tempo" },
              output: `
                class Track {}
                class Song extends Track {
                  #tempo: number;
                  constructor(_tempo = 90) {
                    super(); // No arguments.
                    this.#tempo = _tempo;
                    emit("new", this.#tempo);
                  }
                  get tempo() { return this.#tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "no edit where the name is taken",
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          [|_tempo|] = 90;
          #tempo = 0;
          get tempo() { return this._tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
        },
      ],
    },
    {
      name: "no edit of a destructured field",
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          [|_tempo|] = 90;
          get tempo() { const { _tempo } = this; return _tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
        },
      ],
    },
    {
      name: "no edit where a key is put together",
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          [|_tempo|] = 90;
          get tempo() { return this._tempo; }
          read(key) { return this[\`_\${key}\`]; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
        },
      ],
    },
    {
      name: "no edit where a string names the field",
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          [|_tempo|] = 90;
          get tempo() { return this._tempo; }
          isTimed() { return "_tempo" in this; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
        },
      ],
    },
    {
      name: "no edit where the base constructor gets to the field",
      hosts: ["espree"],
      options: [{ style: "#{name}" }],
      code: `
        class Track {
          constructor() { this.load(); }
          load() {}
        }
        class Song extends Track {
          load() { this.[|_tempo|] = 90; }
          get tempo() { return this._tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
        },
      ],
    },
    {
      name: "no edit of a static that a subclass reads through `this`",
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          static [|_count|] = 0;
          static get count() { return this._count; }
        }
        class Waltz extends Song {}
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_count", property: "count", expected: "`#count`" },
        },
      ],
    },
    {
      name: "no edit where an initialiser reads the parameter property",
      hosts: ["untyped", "typed"],
      options: [{ style: "#{name}" }],
      code: `
        class Song {
          beat = 60 / this.tempo;
          constructor(private [|_tempo|]: number) {}
          get tempo() { return this._tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "_tempo", property: "tempo", expected: "`#tempo`" },
        },
      ],
    },
  ],
});
