import { Line, Page } from '../parts';

export default function ForgotPassword() {
  return (
    <Page title="Forgotten password">
      <Line>This route is public, so it shows while nobody is signed in.</Line>
    </Page>
  );
}
