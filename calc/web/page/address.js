// The tab's address. Browsers refuse a flood of changes to it, so what is typed gets there a little
// later. Meanwhile it waits in sessionStorage, where a reload finds it.

import { addressOf } from "./link.js";

const WAITING_KEY = "calc-playground/waiting";
const DELAY_MS = 300;

let waiting = "";
let timer = 0;

/** @param {string} fragment that the address is about to get, or "" for none */
function setWaiting(fragment) {
  waiting = fragment;
  try {
    if (fragment) sessionStorage.setItem(WAITING_KEY, JSON.stringify({ from: location.hash, to: fragment }));
    else sessionStorage.removeItem(WAITING_KEY);
  } catch {
    // With no storage, a reload loses at most DELAY_MS of typing.
  }
}

function stopWaiting() {
  clearTimeout(timer);
  timer = 0;
  setWaiting("");
}

/** What follows the `#`, with any change that had not yet reached it. */
export function readAddress() {
  try {
    const { from, to } = JSON.parse(sessionStorage.getItem(WAITING_KEY) ?? "{}");
    if (from === location.hash) replaceAddress(to);
  } catch {
    // Nothing can be waiting.
  }
  stopWaiting();
  return location.hash.slice(1);
}

/** @param {string} fragment */
export function replaceAddress(fragment) {
  stopWaiting();
  history.replaceState(null, "", addressOf(fragment));
}

/** @param {string} fragment */
export function replaceAddressSoon(fragment) {
  setWaiting(fragment);
  timer ||= window.setTimeout(() => replaceAddress(waiting), DELAY_MS);
}

/**
 * The browser's Back button will return to the present address.
 * @param {string} fragment
 */
export function pushAddress(fragment) {
  if (waiting) replaceAddress(waiting);
  history.pushState(null, "", addressOf(fragment));
}
