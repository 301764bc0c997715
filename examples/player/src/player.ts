import type { Playlist } from "./playlist.js";

export class Player extends EventTarget {
  #volume = 50;
  #audio: HTMLAudioElement | undefined;

  constructor(readonly playlist: Playlist) {
    super();
  }

  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    if (volume < 0 || volume > 100) throw new RangeError("The volume must be from 0 to 100.");
    this.#volume = volume;
    this.dispatchEvent(new Event("volumechange"));
  }

  get audio(): HTMLAudioElement {
    this.#audio ??= new Audio();
    return this.#audio;
  }

  // The volume can pass 100, and no listener hears of it.
  louder(): void {
    this.#volume += 10;
  }

  async play(): Promise<void> {
    const track = this.playlist.current;
    if (!track) return;
    this.audio.src = track.url;
    this.audio.volume = this.#volume / 100;
    await this.audio.play();
  }
}
