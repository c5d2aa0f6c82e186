// One file, so that its parts share one database: PGlite takes seconds to create.
import { describeApprovals } from './approvals';
import { describeAgreement } from './agreement';
import { describeDamage } from './damage';
import { describeFirstPage } from './first-page';
import { describeReading } from './reading';
import { describeReceiving } from './receiving';
import { describeRegistry } from './registry';
import { sharedBackend } from './support/backend';

const backend = sharedBackend();

describeReceiving(backend);
describeAgreement(backend);
describeDamage(backend);
describeReading(backend);
describeFirstPage(backend);
describeRegistry(backend);
describeApprovals(backend);
