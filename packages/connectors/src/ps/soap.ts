import { randomUUID } from 'node:crypto';
import { TaskError } from '@stepwell/model';
import { DOMParser, type Document, type Element, onErrorStopParsing } from '@xmldom/xmldom';
import { describeStatus, retryAdvice } from '../http/status.ts';
import type { Reply } from './transport.ts';

export const SHELL = 'http://schemas.microsoft.com/wbem/wsman/1/windows/shell';
export const TRANSFER = 'http://schemas.xmlsoap.org/ws/2004/09/transfer';
const ADDRESSING = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

/** The default of the oldest servers. */
const ENVELOPE_BYTES = 153_600;

export interface Message {
  action: string;
  shellId?: string;
  options?: Record<string, string>;
  /** XML, in which the prefix `rsp` stands for the shell's namespace. */
  body?: string;
}

/** An answer of the WinRM service that refuses a message. `number` is the Windows error code. */
export class Fault extends TaskError {
  readonly number: number;

  constructor(number: number, reason: string, subcode: string) {
    const known = { AccessDenied: 'PERMISSION_DENIED', QuotaLimit: 'THROTTLED', TimedOut: 'TIMED_OUT' }[subcode];
    const code = number === 5 ? 'PERMISSION_DENIED' : (known ?? 'WINRM_FAULT');
    super(`WinRM refused: ${reason}`, { code, retryable: code === 'THROTTLED' || code === 'TIMED_OUT' });
    this.number = number;
  }
}

export function envelope(to: URL, { action, shellId, options, body = '' }: Message): string {
  const optionList = Object.entries(options ?? {}).map(
    ([name, value]) => `<w:Option Name="${name}">${value}</w:Option>`,
  );
  return [
    `<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:a="${ADDRESSING}"`,
    ` xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd" xmlns:rsp="${SHELL}"><s:Header>`,
    `<a:To>${escapeXml(to.href)}</a:To>`,
    `<a:ReplyTo><a:Address s:mustUnderstand="true">${ADDRESSING}/role/anonymous</a:Address></a:ReplyTo>`,
    `<a:Action s:mustUnderstand="true">${action}</a:Action>`,
    `<a:MessageID>uuid:${randomUUID()}</a:MessageID>`,
    `<w:ResourceURI s:mustUnderstand="true">${SHELL}/cmd</w:ResourceURI>`,
    `<w:MaxEnvelopeSize s:mustUnderstand="true">${ENVELOPE_BYTES}</w:MaxEnvelopeSize>`,
    '<w:Locale xml:lang="en-US" s:mustUnderstand="false"/>',
    '<w:OperationTimeout>PT20S</w:OperationTimeout>',
    shellId ? `<w:SelectorSet><w:Selector Name="ShellId">${escapeXml(shellId)}</w:Selector></w:SelectorSet>` : '',
    options ? `<w:OptionSet>${optionList.join('')}</w:OptionSet>` : '',
    `</s:Header><s:Body>${body}</s:Body></s:Envelope>`,
  ].join('');
}

export function escapeXml(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The reply's envelope. Throws its fault, if it is one. */
export function readEnvelope({ status, headers, text }: Reply, from: URL): Document {
  const document = parseXml(text);
  const [fault] = document ? elements(document, 'Fault') : [];
  if (fault) {
    const [detail] = elements(fault, 'WSManFault');
    const reason = textOf(fault, 'Text') || textOf(fault, 'Message') || 'no reason is given';
    const subcode = textOf(fault, 'Subcode').replace(/^\w+:/, '');
    throw new Fault(Number(detail?.getAttribute('Code')), reason.replace(/\s+/g, ' '), subcode);
  }
  if (status === 200 && document?.documentElement?.localName === 'Envelope') return document;
  throw new TaskError(`${from.href} answered ${describeStatus(status)}, and not as WinRM does`, {
    code: 'BAD_REPLY',
    ...retryAdvice(status, headers),
  });
}

export function elements(parent: Document | Element, name: string): Element[] {
  return [...parent.getElementsByTagNameNS('*', name)];
}

export function textOf(parent: Document | Element, name: string): string {
  return elements(parent, name)[0]?.textContent?.trim() ?? '';
}

function parseXml(text: string): Document | undefined {
  try {
    return new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, 'text/xml');
  } catch {
    return undefined;
  }
}
