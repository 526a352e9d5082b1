import type { Diagnostic, Problem, Severity } from '@cueline/core';
import type { XmlElement } from '@cueline/xml';
import { problemAt } from '../format/story.js';

/** Gathers findings. One that several checks come upon is listed once. */
export class Findings {
  private readonly all = new Map<string, Diagnostic>();

  add(severity: Severity, problem: Problem): void {
    const key = JSON.stringify([problem.line, problem.place, problem.message]);
    if (!this.all.has(key)) this.all.set(key, { ...problem, severity });
  }

  at(node: XmlElement, severity: Severity, code: string, message: string, remedy: string): void {
    this.add(severity, problemAt(node, code, message, remedy));
  }

  byLine(): Diagnostic[] {
    return [...this.all.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }
}
