import type { Remedies } from '../../client/remedies';

/** Errors reach the page as text, so the page knows one that only the command can get past by this remedy. */
export const BEYOND_TAB = 'The ferry command can run the same job, since it needs no browser.';

export const APP_REMEDIES: Remedies = {
  'storage-newer': 'Reload the page, or open the newer version.',
  'storage-damaged':
    'To start afresh, go to Your data: save a backup if that still works, forget everything, and restore your latest backup.',
  'state-unusable': '',
  'state-busy': '',
  'no-such-job': 'Jobs stay in the browser that made them.',
  'job-incomplete': 'Cancel it and preview again.',
  'endless-search': 'Press Resume to read on, or Cancel and then narrow the search or set a Limit.',
  'search-again': 'Press Preview to begin it again.',
  'check-source': 'Check it there, then press Preview again.',
  'choose-file-again': 'Choose it again.',
  'unpack-archive': 'If you trust it, unpack it yourself and choose its files.',
  'choose-release': 'To choose another release, set "FHIR release of the files" and press Preview.',
  'files-too-large':
    'Free some disk space, cancel unfinished jobs or leave a private window. Or copy a few files at a time, under one data set name.',
  'storage-full': 'Free some disk space or cancel unfinished jobs, then try again.',
  'needs-assigned-ids': 'Preview again with ids that the target assigns.',
  'needs-derived-ids': 'Settle the resources listed as unknown, then preview again with derived ids.',
  'other-job-unsettled': 'Mend that, or cancel that job under Jobs, and resume.',
  'restore-later-backup': "To go on, restore a backup from after the job's end under Your data.",
  'dismiss-unknown': 'press "The target has none of the unknown"',
  'needs-import-form': 'Choose the form, or turn the hand-over off.',
  'model-missing': 'Check the network, and reload the page.',
  'plan-outdated': 'Cancel this job and preview again.',
  'settle-unknown':
    'Settle that in the earlier job, under Jobs, or under Your data if that job is not in this browser.',
  'undo-earlier-job': 'To avoid that, undo the earlier job from Jobs.',
  'resume-other-job': 'from Jobs',
  'name-data-set': 'under Options, and preview again.',
  'name-forgotten-data-set':
    "If they are that data, give that job's data set name under Options, or drop only the files that are new.",
  'recipe-erased':
    'Open the recipe that you saved beforehand, or enter them in the form again and tick that you have.',
  'preview-again':
    'Preview the transfer again: what linkage knows and the target still holds will be skipped.',
  'no-answer':
    'Check your connection, and that the server is up and allows this page through CORS, also in its error replies.',
  'no-content-location':
    'If the server has a setting for that, its administrator can add Content-Location to Access-Control-Expose-Headers (CORS).',
  'beyond-tab': BEYOND_TAB,
  'attachment-storage':
    'The command can fetch it. In place of this job, press Save recipe, and give that to `ferry run` with the address of that host in FERRY_SOURCE_STORAGE_URL.',
  'storage-sign-in':
    'A page has no credentials for that storage. The command takes them in FERRY_SOURCE_STORAGE_URL.',
  'source-away': 'Press Resume when the source is back.',
  'source-sign-in': 'give one under its URL in the form.',
  'target-sign-in': 'give one under its URL in the form.',
  'key-has-linkage':
    'Restore in another browser profile. Or save a backup of this browser, forget everything, and restore then.',
  'key-has-jobs':
    'Under Jobs, cancel each preview or paused job and discard what is kept for a retry, then restore again.',
  'needs-shared-key': 'Enter it under Options.',
  'other-key': 'Check the key, or run the shard in another browser profile.',
  'other-shards':
    'Give all shards the same key and recipe. To begin another copy on purpose, give all its shards a new recipe name.',
  'job-at-work': 'It may be in another tab. Let it finish or pause it, and try again.',
  'empty-list': 'Paste some, or choose a file.',
  'which-column': 'Name one under Column, or give them one to a line.',
  // The preview has the button right under the list.
  'use-matches': '',
  'update-matches': `To overwrite it, tick "Update matches with the source's content" in the preview.`,
  'resolve-conflict': 'Choose in the preview.',
  'confirm-deletions': 'Check the source. If they are all to go, confirm that in the preview.',
  'confirm-weaker': 'Change the settings, or confirm in the preview that this data is meant to go there.',
  'weaker-than-later-job':
    'If this data is meant to go there, cancel this job, run it again, and confirm that in the preview.',
  'referrer-search': 'To rely on the target where it cannot be searched, choose that in the next preview.',
  'withdraw-patient': 'To keep them out, withdraw them under Your data.',
  'lift-withdrawal': 'To copy them again, lift that under Your data.',
  'allow-leak': 'Add a rule for that path. Or, if it is meant to go out, allow that kind in the preview.',
  'read-in-full': 'To read everything, choose that under Options.',
};
