import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { changes, rewrites } from "./errors.js";

suite("values that are created once", rule, {
  valid: [
    {
      name: "a yes that is remembered",
      code: `
        class Probe {
          #isUp = false;
          get isUp() {
            if (this.#isUp) return true;
            if (measure() === 0) return false;
            this.#isUp = true;
            return true;
          }
        }
      `,
    },
    {
      name: "a nullish assignment",
      code: `class Feed { #socket; get socket() { return (this.#socket ??= connect()); } }`,
    },
    {
      name: "an empty first value",
      code: `class Node { get children() { if (!this.list) this.list = []; return this.list; } }`,
    },
    {
      name: "a false first value",
      code: `class Node { #open; get open() { if (this.#open === undefined) this.#open = false; return this.#open; } }`,
    },
    {
      name: "a local copy",
      code: `class Node { #list; get list() { let list = this.#list; if (!list) list = this.#list = []; return list; } }`,
    },
    {
      name: "an early return",
      code: `class Feed { #socket; get socket() { if (this.#socket) return this.#socket; const made = connect(); this.#socket = made; return made; } }`,
    },
    {
      name: "an id from a counter",
      code: `let next = 0; class Node { #id; get id() { return (this.#id ??= next++); } }`,
    },
    {
      name: "an id from a counter, through a local",
      code: `let next = 0; class Node { #id; get id() { if (!this.#id) { const n = ++next; this.#id = "n" + n; } return this.#id; } }`,
    },
    {
      name: "setting up and registering the new object",
      code: `
        class Feed {
          #socket;
          owned = [];
          get socket() {
            if (!this.#socket) {
              const socket = connect();
              this.owned.push(socket);
              this.#socket = socket;
              this.#socket.timeout = 5;
            }
            return this.#socket;
          }
        }
      `,
    },
    {
      name: "a fill through the setter",
      code: `class Feed { #socket; set socket(s) { this.#socket = s; } get socket() { if (!this.#socket) this.socket = connect(); return this.#socket; } }`,
    },
    {
      name: "a module's singleton",
      code: `let shared; class Feed { get socket() { if (!shared) shared = connect(); return shared; } }`,
    },
    {
      name: "a WeakMap",
      code: `const sockets = new WeakMap(); class Feed { get socket() { let s = sockets.get(this); if (!s) { s = connect(); sockets.set(this, s); } return s; } }`,
    },
    {
      name: "private state in a WeakMap",
      code: `const state = new WeakMap(); class Feed { get socket() { const own = state.get(this); if (!own.socket) own.socket = connect(); return own.socket; } }`,
    },
    {
      name: "a key of a cache object",
      code: `class Box { cache = {}; get width() { if (!("width" in this.cache)) this.cache.width = measure(); return this.cache.width; } }`,
    },
    {
      name: "a list for each subclass",
      code: `class Model { static get hooks() { if (!Object.hasOwn(this, "list")) this.list = []; return this.list; } }`,
    },
    {
      name: "a field that is made from the new object",
      code: `class Feed { get socket() { if (!this.open) { this.open = connect(); this.limit = this.open.timeout; } return this.open; } }`,
    },
    {
      name: "a symbol key",
      code: `const WIDTH = Symbol(); class Box { get width() { if (this[WIDTH] === undefined) this[WIDTH] = measure(); return this[WIDTH]; } }`,
    },
    {
      name: "a list that is filled while it is empty",
      code: `class Box { #sizes = []; get sizes() { if (this.#sizes.length === 0) this.#sizes.push(measure()); return this.#sizes; } }`,
    },
    {
      name: "getOrInsertComputed",
      code: `class Box { #memo = new Map(); get width() { return this.#memo.getOrInsertComputed("width", measure); } }`,
    },
    {
      name: "a getter that replaces itself",
      code: `class Box { get width() { const value = measure(); Object.defineProperty(this, "width", { value }); return value; } }`,
    },
    {
      name: "a static getter that deletes itself",
      code: `class Box { static get width() { delete this.width; return (this.width = measure()); } }`,
    },
    {
      name: "a getter under a caching decorator",
      code: `let next = 0; class Node { @lazy get id() { return next++; } }`,
    },
    {
      name: "loading into another object once",
      code: `class Shop { #loaded = false; get items() { if (!this.#loaded) { this.store.load(); this.#loaded = true; } return this.store.items; } }`,
    },
    {
      name: "handing the object to a function that sets it up",
      code: `class Host { #ready = false; get api() { if (!this.#ready) { install(this); this.#ready = true; } return this.installed; } }`,
    },
    {
      name: "a helper that sets up once",
      code: `class Host { #ready = false; #start() { if (!this.#ready) { redraw(); this.#ready = true; } } get api() { this.#start(); return this.installed; } }`,
    },
    {
      name: "a function that is replaced by its result",
      code: `class Box { #width = measure; get width() { if (typeof this.#width === "function") this.#width = this.#width(); return this.#width; } }`,
    },
    {
      name: "a counter of misses",
      code: `class Feed { #socket; misses = 0; get socket() { if (!this.#socket) { this.misses++; this.#socket = connect(); } return this.#socket; } }`,
    },
    {
      name: "a flag that lets something happen once",
      code: `class Ad { #seen = false; get html() { if (!this.#seen) { this.#seen = true; emit("seen"); } return ""; } }`,
    },
  ],
  invalid: [
    {
      name: "a nullish assignment, where caching is not allowed",
      options: [{ allowCaching: false }],
      code: `class Feed { #socket; get socket() { return ([|this.#socket ??= connect()|]); } }`,
      errors: [changes("socket", "this.#socket")],
    },
    {
      name: "a stamp that the getter does not use",
      code: `class Mail { readAt; text = ""; get body() { [|this.readAt ??= Date.now()|]; return this.text; } }`,
      errors: [changes("body", "this.readAt")],
    },
    {
      name: "a part that is deleted from the cached object",
      code: `class Page { #meta; get meta() { this.#meta ??= {}; if (this.isDraft) [|delete this.#meta.date|]; return this.#meta; } }`,
      errors: [rewrites("meta", "this.#meta.date")],
    },
    {
      name: "a getter under another decorator",
      code: `let next = 0; class Node { @observed get id() { return [|next++|]; } }`,
      errors: [changes("id", "next")],
    },
    {
      name: "an object that is created once and rewritten",
      code: `class Ship { x = 0; #at; get at() { this.#at ??= { x: 0 }; [|this.#at.x = this.x|]; return this.#at; } }`,
      errors: [rewrites("at", "this.#at.x")],
    },
    {
      name: "an object that is rewritten when it exists",
      code: `class Ship { x = 0; #at; get at() { if (this.#at) [|this.#at.x = this.x|]; else this.#at = { x: this.x }; return this.#at; } }`,
      errors: [rewrites("at", "this.#at.x")],
    },
    {
      name: "an object that is rewritten through a local",
      code: `class Ship { #at; get at() { let at = this.#at; if (!at) { at = {}; this.#at = at; } [|at.x = measure()|]; return at; } }`,
      errors: [rewrites("at", "at.x")],
    },
    {
      name: "an object that is rewritten by Object.assign",
      code: `class Ship { #at; get at() { this.#at ??= {}; [|Object.assign(this.#at, { x: measure() })|]; return this.#at; } }`,
      errors: [rewrites("at", "this.#at")],
    },
  ],
});
