import type { Remedies } from '../../client/remedies';

export const COMMAND_REMEDIES: Remedies = {
  'storage-newer': 'Upgrade Ferry, or name another folder with --state.',
  'storage-damaged':
    'Save a backup with `ferry backup` if that still works, and `ferry restore` your latest into a new --state folder.',
  'state-unusable':
    'Name another folder with --state, and `ferry restore` your latest backup there if you have one.',
  'state-busy': 'Wait for it to end, or name another folder with --state.',
  'no-such-job': '`ferry jobs` lists those in the state folder.',
  'job-incomplete': 'End this job with `ferry cancel JOB`, then start the job anew.',
  'endless-search': 'End this job with `ferry cancel JOB`, then narrow --search or set --limit.',
  'search-again': 'Run the same command again.',
  'check-source': 'Check it there, then run the same command again.',
  'choose-file-again': 'Check the file, then copy it again.',
  'unpack-archive': 'If you trust it, unpack it yourself and copy its folder.',
  'choose-release': 'To choose another release, give --release, or target.release in a recipe.',
  'files-too-large': 'Free some disk space, or copy a few files at a time under one --data-set.',
  'storage-full': 'Free some space on the disk of the state folder, then run the same command again.',
  'needs-assigned-ids': 'Copy again with `--ids assigned`.',
  'needs-derived-ids': 'Settle the resources listed as unknown, then copy again with `--ids derived`.',
  'other-job-unsettled':
    'Mend that, or end that job with `ferry cancel JOB`, and run the same command again.',
  'restore-later-backup': "To go on, run `ferry restore` with a backup from after the job's end.",
  'dismiss-unknown': 'run `ferry dismiss-unknown JOB`',
  'needs-import-form': 'Name the form after `--import`, or leave that flag out.',
  'model-missing': 'Install Ferry again.',
  'plan-outdated': 'End this job with `ferry cancel JOB`, then run the same command again.',
  'settle-unknown':
    'Check the target, then settle that with `ferry dismiss-unknown JOB`, or with its --target if the job is gone.',
  'undo-earlier-job': 'To avoid that, find the earlier job with `ferry jobs`, and run `ferry undo JOB`.',
  'resume-other-job': 'with `ferry resume JOB`',
  'name-data-set': 'with --data-set, and run the command again.',
  'name-forgotten-data-set':
    "If they are that data, give that job's data set name with --data-set, or copy only the files that are new.",
  'recipe-erased':
    'Run the original command again, or put them back in the recipe and take out its "erased".',
  'preview-again':
    'Run the same command again: what linkage knows and the target still holds will be skipped.',
  'no-answer':
    'Check the address, and that the server is up. A proxy goes in HTTPS_PROXY, a private CA in --ca-file or NODE_EXTRA_CA_CERTS.',
  'no-content-location': 'Ask its administrator why the reply has no Content-Location header.',
  'beyond-tab': '',
  'attachment-storage':
    "If that host is the source's storage, put its address in FERRY_SOURCE_STORAGE_URL (in the library, credentials.storage), and run the same command again.",
  'storage-sign-in':
    "Put that storage's URL with a SAS that may read it in FERRY_SOURCE_STORAGE_URL, or its URL there and a token in FERRY_SOURCE_STORAGE_TOKEN (in the library, credentials.storage). Then run the same command again, which reads the same export.",
  'source-away': 'Run the same command again when the source is back.',
  'source-sign-in': 'give one in FERRY_SOURCE_TOKEN, or see `ferry copy --help`.',
  'target-sign-in': 'give one in FERRY_TARGET_TOKEN, or see `ferry copy --help`.',
  'key-has-linkage': 'Restore into another folder with --state.',
  'key-has-jobs':
    'End each unfinished job of `ferry jobs` with `ferry cancel JOB`, or restore into another folder with --state.',
  'needs-shared-key':
    'Make one with `openssl rand -hex 32`, and give it to each in FERRY_SHARED_KEY (in the library, sharedKey).',
  'other-key': 'Check FERRY_SHARED_KEY, or name a new folder with --state.',
  'other-shards':
    "Give all shards the same command and one key: the same FERRY_SHARED_KEY, or else the first shard's state folder or a copy of it. For a later version of the same files, give all the --join that the first shard then offers. To begin another copy on purpose, give all its shards a new --name.",
  'job-at-work': 'Let the other command finish or stop it, and try again.',
  'empty-list': 'Give at least one, each on a line of its own.',
  'which-column': 'Name one with --column, or give them one to a line.',
  'use-matches': "To use the target's own, give --match.",
  'update-matches': 'To overwrite it, give --update-matches.',
  'resolve-conflict': 'To settle a conflict, run the job again with --conflict. --dry-run shows the choices.',
  'confirm-deletions': 'Check the source. If they are all to go, give a larger share with --max-delete.',
  'confirm-weaker':
    'Give the --deidentify or --shift of the earlier runs. If this data is meant to go there as it is, give --allow-weaker once.',
  'weaker-than-later-job':
    'If this data is meant to go there, end this job with `ferry cancel`, and run it again with --allow-weaker.',
  'referrer-search':
    'To rely on the target where it cannot be searched, give `--referrer-search where-possible`.',
  'withdraw-patient': 'To keep them out, run `ferry withdraw`.',
  'lift-withdrawal': 'To copy them again, run `ferry withdraw` with --lift.',
  'allow-leak': 'Add a rule for that path. Or, if it is meant to go out, give --allow-leak with that kind.',
  'read-in-full': 'To read everything, give --full.',
};
