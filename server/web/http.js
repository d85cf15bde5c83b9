// Calls the daemon with the tab's token. Whatever goes wrong is thrown as a Refusal.

/** @import { Json } from "./scene.js" */

export class Refusal extends Error {
  /** @param {Json} problem As the API words them. */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * @param {unknown} error
 * @returns {Json}
 */
export function problemOf(error) {
  return error instanceof Refusal
    ? error.problem
    : { title: "No answer", detail: `The request failed: ${error}` };
}

/**
 * A proxy on the way may refuse in HTML.
 * @param {number} status
 * @param {string} text
 */
export function refusalOf(status, text) {
  try {
    const problem = JSON.parse(text);
    if (typeof problem.detail === "string") {
      return new Refusal(problem);
    }
  } catch {
    // Worded below.
  }
  const cause = status === 413 ? ": the request is too large for it" : "";
  const detail = `A server on the way answered with status ${status}${cause}.`;
  return new Refusal({ status, title: `status ${status}`, detail });
}

/** @returns {Record<string, string>} */
export function tokenHeader() {
  const token = sessionStorage.getItem("token")?.trim();
  return token ? { Authorization: `Bearer ${token}` } : {};
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function call(path, options) {
  const headers = { ...options?.headers, ...tokenHeader() };
  const response = await fetch(path, { cache: "no-store", ...options, headers });
  if (!response.ok) {
    throw refusalOf(response.status, await response.text());
  }
  return response;
}
