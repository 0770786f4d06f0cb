import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { CHECKOUT, type Folder } from '../../support/project';

const TRY_MS = 10_000;
/** A moment after the cursor moves, VS Code asks for the light bulb, which cancels a menu. */
const LIGHT_BULB_MS = 1000;

/** The workbench writes spaces as no-break spaces. */
const plain = (text: string) => text.replace(/\s+/g, ' ').trim();

/**
 * What a person does in VS Code, and sees. The methods that read do not wait, so wrap them:
 * `await expect.poll(() => editor.problems()).toEqual([])`.
 */
export class Workbench {
  private loaded?: Promise<void>;

  constructor(
    readonly page: Page,
    /** The open folder, on disk. */
    readonly project: Folder,
  ) {
    page.setDefaultTimeout(120_000);
  }

  /** Also closes whatever menu an earlier test has left open. */
  async ready() {
    // Once, since a test may close the Explorer.
    await (this.loaded ??= this.page
      .locator('.monaco-workbench .explorer-folders-view')
      .waitFor({ state: 'attached' }));
    await this.press('Escape');
  }

  /** `ControlOrMeta` stands for Cmd on macOS. */
  press(keys: string) {
    return this.page.keyboard.press(keys);
  }

  /** Inserts text at the cursor in one piece, so that no bracket is closed or word completed. */
  type(text: string) {
    return this.page.keyboard.insertText(text);
  }

  save() {
    return this.press('ControlOrMeta+S');
  }

  /** Runs a command by its title in the Command Palette, such as "Packwright: Fix all". */
  command(title: string) {
    return this.quickOpen(`>${title}`, title);
  }

  async open(file: string) {
    await this.quickOpen(file, path.basename(file));
    await this.page
      .locator(`.monaco-editor.focused[data-uri$="/${file}"] .view-line`)
      .first()
      .waitFor();
  }

  /** Chooses from the list that is open at the top of the window. */
  pick(label: string) {
    return this.choice(label).click();
  }

  /** Selects the first occurrence of `text` in the active editor. */
  async select(text: string) {
    await this.press(process.platform === 'darwin' ? 'Meta+ArrowUp' : 'Control+Home');
    await this.press('ControlOrMeta+F');
    const widget = this.page.locator('.editor-group-container.active .find-widget.visible');
    const input = widget.getByRole('textbox', { name: 'Find' });
    await input.fill('');
    await input.fill(text);
    await widget.locator('.matchesCount', { hasText: /^1 of/ }).waitFor();
    await this.press('Escape');
    await widget.waitFor({ state: 'detached' });
  }

  async replace(text: string, replacement: string) {
    await this.select(text);
    await this.type(replacement);
  }

  /** The lines of the active editor that are on screen. */
  async text() {
    const lines = this.page.locator('.editor-group-container.active .view-lines > .view-line');
    return this.inScreenOrder(lines).then((all) => all.join('\n').replaceAll('\u00a0', ' '));
  }

  /** The rows of the Problems view, such as "Unexpected var. eslint(no-var) [Ln 1, Col 1]". */
  async problems() {
    const view = this.page.locator('.markers-panel');
    if (!(await view.isVisible())) {
      await this.command('Problems: Focus on Problems View');
      await view.waitFor();
      await this.press('ControlOrMeta+1');
    }
    return view.locator('.marker-message-details-container').evaluateAll((rows) =>
      rows.map((row) => {
        const part = (name) => row.querySelector(`.marker-${name}`)?.textContent ?? '';
        const line = part('line');
        return `${part('message')} ${part('source')}(${part('code')}) ${line}`;
      }),
    );
  }

  /** The same rows by their source and code alone, such as "eslint(no-var)". */
  async codes() {
    return (await this.problems()).map((row) => /(\S+) \[[^[]*$/.exec(row)?.[1] ?? row);
  }

  /** The names of the tabs that have unsaved changes. */
  async unsaved() {
    const tabs = this.page.locator('.tab.dirty');
    return tabs.evaluateAll((all) => all.map((tab) => tab.dataset.resourceName as string).sort());
  }

  /** Opens the progress that the status bar shows, presses Cancel, and waits for it to go. */
  async cancel(title: string) {
    const item = this.page.locator('[id="status.progress"]', { hasText: title });
    await item.click();
    const row = this.page.locator('.notification-list-item', { hasText: title });
    await row.getByRole('button', { name: 'Cancel' }).click();
    await item.waitFor({ state: 'hidden' });
  }

  /** Opens the Quick Fix menu on `text` and returns its quick fixes, without the refactorings. */
  async quickFixes(text: string) {
    const rows = this.page.locator('.action-widget .action[aria-label$=", Quick Fix"] .title');
    // VS Code drops the request if the problems change while it waits for an answer.
    await this.persist(async () => {
      await this.select(text);
      await this.page.waitForTimeout(LIGHT_BULB_MS);
      await this.press('ControlOrMeta+.');
      await rows.first().waitFor({ timeout: TRY_MS });
    });
    return (await rows.allTextContents()).map(plain);
  }

  /** Takes an entry of the menu that `quickFixes` has opened. */
  async applyFix(title: string | RegExp) {
    const row = this.page.locator('.action-widget .monaco-list-row.action', { hasText: title });
    // The menu ignores the pointer until it has moved.
    await row.first().hover({ force: true });
    await row.first().click();
  }

  /** The rows of the language status, such as "ESLint 10.17.0 – ready, installed version". */
  async status() {
    const rows = this.page.locator('.hover-language-status .element .left');
    if ((await rows.count()) === 0) {
      await this.page.locator('[id="status.languageStatus"] a').dispatchEvent('click');
    }
    // The dash between a row's two texts is drawn by a style sheet.
    const parts = await rows.evaluateAll((all) =>
      all.map((row) => [...row.childNodes].map((node) => node.textContent as string)),
    );
    return parts.map((texts) => texts.map(plain).filter(Boolean).join(' – '));
  }

  /** Follows the link in a row of the language status, which `status` has opened. */
  followStatus(text: string) {
    return this.page
      .locator('.hover-language-status', { hasText: text })
      .locator('.monaco-link')
      .click();
  }

  /** The lines of the Output view that are on screen. */
  async output() {
    const lines = await this.inScreenOrder(this.page.locator('.output-view .view-line'));
    return plain(lines.join(' '));
  }

  async notifications() {
    return (await this.page.locator('.notification-list-item-message').allTextContents()).map(
      plain,
    );
  }

  /** The document inside the visible webview, which sits two frames deep. */
  webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  async screenshot(name: string) {
    const file = `${name.replace(/\W+/g, '-').toLowerCase().slice(0, 100)}.png`;
    await this.page.screenshot({ path: path.join(CHECKOUT, 'test-results', file) });
  }

  private choice(label: string) {
    // "Fix all in project" is listed before "Fix all" if it was used last.
    const exact = this.page.getByText(label, { exact: true });
    const list = this.page.locator('.quick-input-list');
    const partial = list.filter({ hasNot: exact }).locator('.monaco-list-row', { hasText: label });
    return list.locator('.monaco-list-row', { has: exact }).or(partial).first();
  }

  private async quickOpen(query: string, label: string) {
    // The list is not refreshed when an extension or a file turns up late.
    await this.persist(async () => {
      await this.press('F1');
      await this.page.locator('.quick-input-box input').fill(query, { timeout: TRY_MS });
      await this.choice(label).click({ timeout: TRY_MS });
    });
  }

  /** Does what a person would when nothing happens: presses Escape and tries again. */
  private async persist(attempt: () => Promise<void>) {
    for (let triesLeft = 12; ; triesLeft--) {
      await this.press('Escape');
      try {
        await attempt();
        return;
      } catch (error) {
        if (triesLeft === 0) throw error;
      }
    }
  }

  /** An editor reuses its lines' elements, so their order in the page says nothing. */
  private inScreenOrder(lines: Locator) {
    return lines.evaluateAll((all) =>
      all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent as string),
    );
  }
}
