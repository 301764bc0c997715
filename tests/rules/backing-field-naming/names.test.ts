import rule from "../../../rules/backing-field-naming.js";
import { suite } from "../../support/suite.js";

suite("the name of a backing field", rule, {
  valid: [
    {
      name: "a `#name`",
      code: `
        class Song {
          #tempo = 90;
          get tempo() { return this.#tempo; }
        }
      `,
    },
    {
      name: "a `_name` in JavaScript",
      hosts: ["espree"],
      code: `
        class Song {
          constructor() { this._tempo = 90; }
          get tempo() { return this._tempo; }
        }
      `,
    },
    {
      name: "a field that backs nothing",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          private m_tempo = 90;
          get beat() { return 60 / this.m_tempo; }
        }
      `,
    },
    {
      name: "a field named after one of its properties",
      code: `
        class Song {
          /** @backing tempo, speed */
          #tempo = 90;
          get speed() { return this.#tempo; }
          get tempo() { return this.#tempo; }
        }
      `,
    },
    {
      name: "the field of a private accessor",
      code: `
        class Song {
          #_tempo = 90;
          get #tempo() { return this.#_tempo; }
        }
      `,
    },
    {
      name: "the field of an accessor with an underscore",
      code: `
        class Song {
          #tempo = 90;
          get _tempo() { return this.#tempo; }
          set _tempo(next) { this.#tempo = next; }
        }
      `,
    },
    {
      name: "an acronym in small letters",
      code: `
        class Song {
          #url = "";
          get URL() { return this.#url; }
          set URL(next) { this.#url = next; }
        }
      `,
    },
    {
      name: "a name in the chosen style",
      hosts: ["untyped", "typed"],
      options: [{ style: "m{Name}" }],
      code: `
        class Song {
          private mTempo = 90;
          get tempo() { return this.mTempo; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a name that a method has is not proposed",
      code: `
        class Song {
          [|#bpm|] = 90;
          get tempo() { return this.#bpm; }
          set tempo(next) { this.#bpm = next; }
          #tempo() {}
        }
      `,
      hosts: ["espree"],
      errors: [
        {
          messageId: "misnamed",
          data: { field: "#bpm", property: "tempo", expected: "`_tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "_tempo" },
              output: `
                class Song {
                  _tempo = 90;
                  get tempo() { return this._tempo; }
                  set tempo(next) { this._tempo = next; }
                  #tempo() {}
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "another convention",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          private [|m_tempo|] = 90;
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
      name: "storage under another name",
      code: `
        class Song {
          [|#bpm|] = 90;
          get tempo() { return this.#bpm; }
          set tempo(next) { this.#bpm = next; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "#bpm", property: "tempo", expected: "`#tempo` or `_tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "#tempo" },
              output: `
                class Song {
                  #tempo = 90;
                  get tempo() { return this.#tempo; }
                  set tempo(next) { this.#tempo = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an acronym keeps its capitals",
      code: `
        class Song {
          [|#_URL|] = "";
          get URL() { return this.#_URL; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "#_URL", property: "URL", expected: "`#URL` or `_URL`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "#URL" },
              output: `
                class Song {
                  #URL = "";
                  get URL() { return this.#URL; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a name in another style than the chosen one",
      hosts: ["untyped", "typed"],
      options: [{ style: "m{Name}" }],
      code: `
        class Song {
          [|#tempo|] = 90;
          get tempo() { return this.#tempo; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "#tempo", property: "tempo", expected: "`mTempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "mTempo" },
              output: `
                class Song {
                  private mTempo = 90;
                  get tempo() { return this.mTempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a tag follows the field",
      code: `
        class Song {
          [|#bpm|] = 90;
          /** @backedBy #bpm */
          get tempo() { return this.#bpm; }
        }
      `,
      errors: [
        {
          messageId: "misnamed",
          data: { field: "#bpm", property: "tempo", expected: "`#tempo` or `_tempo`" },
          suggestions: [
            {
              messageId: "rename",
              data: { name: "#tempo" },
              output: `
                class Song {
                  #tempo = 90;
                  /** @backedBy #tempo */
                  get tempo() { return this.#tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "destructuring keeps its local name",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          private [|m_tempo|] = 90;
          get tempo() { return this["m_tempo"]; }
          beat() { const { m_tempo } = this; return 60 / m_tempo; }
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
                  get tempo() { return this["_tempo"]; }
                  beat() { const { _tempo: m_tempo } = this; return 60 / m_tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a parameter property and its variable",
      hosts: ["untyped", "typed"],
      code: `
        class Song {
          constructor(private [|m_tempo|]: number) { emit("new", m_tempo); }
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
                  constructor(private _tempo: number) { emit("new", _tempo); }
                  get tempo() { return this._tempo; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
