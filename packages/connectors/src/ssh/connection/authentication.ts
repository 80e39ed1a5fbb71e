import { TaskError } from '@stepwell/model';
import type { AnyAuthMethod, ParsedKey, Prompt } from 'ssh2';
import { nameOf } from '../../network/address.ts';
import type { Login } from './target.ts';

/** Chooses, one after another, the ways to sign in that both sides have. */
export class Authentication {
  readonly #login: Login;
  readonly #untried: AnyAuthMethod[];
  readonly #refused = new Set<string>();
  #last: AnyAuthMethod | undefined;

  constructor(login: Login, key: ParsedKey | undefined, fail: (error: Error) => void) {
    const { username, password, answers } = login;
    this.#login = login;
    this.#untried = [{ type: 'none', username }];
    if (key) this.#untried.push({ type: 'publickey', username, key });
    if (password !== undefined) this.#untried.push({ type: 'password', username, password });
    if (password === undefined && !answers) return;
    this.#untried.push({
      type: 'keyboard-interactive',
      username,
      prompt: (_name, _instructions, _language, prompts, finish) => {
        try {
          finish(prompts.map((prompt) => this.#answer(prompt)));
        } catch (error) {
          fail(error as Error);
        }
      },
    });
  }

  /** `offered` is what the server would go on with, null at the start. Throws when nothing is left to try. */
  next(offered: string[] | null, lastWasAccepted: boolean): AnyAuthMethod {
    if (this.#last && !lastWasAccepted) this.#refused.add(this.#last.type);
    const index = this.#untried.findIndex(({ type }) => offered === null || offered.includes(type));
    const [method] = index === -1 ? [] : this.#untried.splice(index, 1);
    if (!method) throw this.#refusal(this.#causeOfRefusal(offered ?? []));
    this.#last = method;
    return method;
  }

  expiredPassword(): TaskError {
    return this.#refusal('the password has expired');
  }

  #answer({ prompt, echo }: Prompt): string {
    const { answers = {}, password } = this.#login;
    const given = Object.entries(answers).find(([part]) => prompt.toLowerCase().includes(part.toLowerCase()));
    if (given) return given[1];
    if (/(new|current) .*password/i.test(prompt)) throw this.expiredPassword();
    const asksForPassword = !echo && /password|passwort|mot de passe/i.test(prompt) && !/one-time/i.test(prompt);
    if (asksForPassword && password !== undefined) return password;
    throw this.#refusal(`it asks "${prompt.trim()}", and answers has nothing for that`);
  }

  #causeOfRefusal(offered: string[]): string {
    const causes: string[] = [];
    if (this.#refused.has('publickey')) causes.push('the key is not authorised for this account');
    if (this.#refused.has('keyboard-interactive') && this.#login.answers) causes.push('wrong password or answers');
    else if (this.#refused.has('keyboard-interactive') || this.#refused.has('password')) {
      causes.push('wrong password or username');
    }
    return causes.join('; ') || `it wants ${offered.join(' or ')}, and the input has no key or password for that`;
  }

  #refusal(cause: string): TaskError {
    const message = `${nameOf(this.#login)} did not let ${this.#login.username} sign in: ${cause}`;
    return new TaskError(message, { code: 'AUTHENTICATION_FAILED' });
  }
}
