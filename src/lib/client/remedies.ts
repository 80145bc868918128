/** What the user can do next, by the code of what went wrong. Each host words these for its own users. */
export interface Remedies {
  'storage-newer': string;
  'storage-damaged': string;
  'state-unusable': string;
  'state-busy': string;
  'no-such-job': string;
  'job-incomplete': string;
  'endless-search': string;
  'search-again': string;
  'check-source': string;
  'choose-file-again': string;
  'unpack-archive': string;
  'choose-release': string;
  'files-too-large': string;
  'storage-full': string;
  'needs-assigned-ids': string;
  'needs-derived-ids': string;
  'other-job-unsettled': string;
  'restore-later-backup': string;
  'dismiss-unknown': string;
  'needs-import-form': string;
  'model-missing': string;
  'plan-outdated': string;
  'settle-unknown': string;
  'undo-earlier-job': string;
  'resume-other-job': string;
  'name-data-set': string;
  'name-forgotten-data-set': string;
  'preview-again': string;
  'recipe-erased': string;
  'no-answer': string;
  'no-content-location': string;
  /** No page can do it, such as reading a server without CORS. The app hands the job over to the command. */
  'beyond-tab': string;
  'source-away': string;
  'attachment-storage': string;
  'storage-sign-in': string;
  'source-sign-in': string;
  'target-sign-in': string;
  'key-has-linkage': string;
  'key-has-jobs': string;
  'needs-shared-key': string;
  'other-key': string;
  'other-shards': string;
  'job-at-work': string;
  'empty-list': string;
  'which-column': string;
  'use-matches': string;
  'update-matches': string;
  'resolve-conflict': string;
  'confirm-deletions': string;
  'confirm-weaker': string;
  'weaker-than-later-job': string;
  'referrer-search': string;
  'withdraw-patient': string;
  'lift-withdrawal': string;
  'read-in-full': string;
  'allow-leak': string;
}

/** Codes without a remedy belong to messages that say all there is to say. */
export type ErrorCode = keyof Remedies | 'failed' | 'bad-input' | 'request-failed';
