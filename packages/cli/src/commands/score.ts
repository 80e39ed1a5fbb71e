import { writeFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { withExamples } from '../client/client-command.ts';
import { cannot } from '../client/local-file.ts';
import { environmentAnd } from '../deploy/current.ts';
import type { DeployFlags } from '../deploy/deploy.ts';
import { type ScoreFlags, uploadScore, withScoreFlags } from '../score/upload-score.ts';
import { printable } from '../terminal.ts';
import { withDeployFlags } from './deploy.ts';

export function scoreCommand(): Command {
  return new Command('score')
    .description('Write, check and deploy Score files')
    .addHelpText('after', '\nExample:\n  stepwell score deploy shop development --image web:1.4')
    .addCommand(initCommand())
    .addCommand(validateCommand())
    .addCommand(deployCommand());
}

const templateFor = (name: string) => `apiVersion: score.dev/v1b1
metadata:
  name: "${name}"
containers:
  main:
    # The dot stands for the image that is given with --image.
    image: .
    variables:
      WORKLOAD: \${metadata.name}
      # DATABASE_HOST: \${resources.db.host}
service:
  ports:
    web:
      port: 80
      targetPort: 8080
# "stepwell resource-types" lists what an environment provides.
# resources:
#   db:
#     type: postgres
`;

function initCommand(): Command {
  return withExamples(new Command('init'), [''])
    .description('Write a Score file to start from, for a workload that is named after its folder')
    .argument('[file]', 'the file, which must not exist', 'score.yaml')
    .action(async (file: string) => {
      const folder = basename(dirname(resolve(file))).toLowerCase();
      const name = folder
        .replace(/[^a-z0-9]+/g, '-')
        .slice(0, 63)
        .replace(/^-|-$/g, '');
      await writeFile(file, templateFor(name.length > 1 ? name : 'workload'), { flag: 'wx' }).catch(
        cannot('write', file),
      );
      console.log(printable(`Wrote ${file}`));
    });
}

function validateCommand(): Command {
  return withScoreFlags(withExamples(new Command('validate'), ['', 'web.yaml --overrides production.yaml']))
    .description('Check Score files, their placeholders and the files that they mount, with no server')
    .argument('[files...]', 'the Score files (default: score.yaml)')
    .action(async (files: string[], flags: ScoreFlags) => {
      const { checkUpload, workloadNames } = await import('@stepwell/deploy');
      const upload = await uploadScore(files, flags);
      const names = workloadNames(upload);
      await checkUpload(upload);
      for (const name of names) console.log(`The workload ${name} is valid`);
    });
}

function deployCommand(): Command {
  const examples = [
    'shop development --image web:1.4',
    'shop production web.yaml worker.yaml',
    'shop development --remove',
  ];
  const remove = new Option('--remove', 'take the workloads out of the environment').conflicts('image');
  return withDeployFlags(withScoreFlags(withExamples(new Command('deploy'), examples)))
    .description('Add Score workloads to an environment or change them, and leave its others as they are')
    .usage('[options] [PROJECT ENVIRONMENT] [FILE...]')
    .argument(
      '[words...]',
      'PROJECT and ENVIRONMENT may be left out, or be a dot, for the current ones. Default FILE: score.yaml',
    )
    .addOption(remove)
    .action(async (words: string[], flags: ScoreFlags & DeployFlags & { remove?: boolean }) => {
      const [{ deployRequest }, { fieldsOfUpload, workloadNames }] = await Promise.all([
        import('../deploy/deploy.ts'),
        import('@stepwell/deploy'),
      ]);
      const isCurrent = words.length < 2 || /^-$|\.(ya?ml|json)$/i.test(words[0] ?? '');
      const count = words.length - (isCurrent ? 0 : 2);
      const [environment, ...files] = environmentAnd(words, [count], 'score deploy [PROJECT ENVIRONMENT] [FILE...]');
      const upload = await uploadScore(files, flags);
      const request = flags.remove ? { dropWorkloads: workloadNames(upload) } : fieldsOfUpload(upload);
      await deployRequest(clientOf(flags), environment, request, flags);
    });
}
