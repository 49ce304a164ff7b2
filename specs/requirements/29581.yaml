# What clause 5 of TS 29.581 requires of an MBSTF, in our own words. Model-labelled; docs/requirements.md has the format.
spec: '29.581'
services: {'5.2': nmbstf-distsession}

clauses:
  5.2.2.2.1:
    operations: [Create]
    recurring: [answers-201, location, failure-status, failure-cause, redirect]
    shall:
      # The clauses want this body in every redirect, and the tables make it optional. The rules follow the tables.
      redirect-body: &redirect-body
        says: The body of a redirect is a RedirectResponse.
        rules: [body.media-type, body.syntax, body.schema]
        on: {statuses: [307, 308], answer: '(?m)^\s*\{'}
      representation:
        says: The answer represents the new session, which is a resource of its own.
        procedures: [creation-returns-the-session/*, sessions-are-distinct]
  5.2.2.3.1:
    operations: [Update]
    recurring: [answers-200-or-204, failure-status, failure-cause, redirect]
    shall:
      redirect-body: *redirect-body
      updated:
        says: A success means that the session is changed, and a 200 shows the result.
        procedures: [an-update-is-read-back, changes-of-state-are-read-back]
      new-keys:
        says: An update that brings a security context or a new traffic key gets 200 with the session.
        unchecked: The session's data type has no attribute for keys, in any release.
  5.2.2.4.1:
    operations: [Destroy]
    recurring: &deletion [answers-204, failure-status, failure-cause, redirect]
    shall:
      redirect-body: *redirect-body
      removed:
        says: The session is deleted.
        procedures: [a-destroyed-session-is-gone]
  5.2.2.5.1:
    operations: [Retrieve]
    recurring: [answers-200, failure-status, failure-cause, redirect]
    shall:
      redirect-body: *redirect-body
      representation:
        says: The answer has the session's parameters.
        procedures: [a-session-is-read-back/*]
  5.2.2.6.2:
    operations: [StatusSubscribe]
    recurring: [answers-201, location, failure-status, failure-cause, redirect]
    shall:
      redirect-body: *redirect-body
      events-and-expiry:
        says: The answer states the granted events and the expiry time.
        procedures: [a-subscription-states-its-events-and-expiry]
      session-id:
        says: The answer names the distribution session.
        unchecked: The answer's data type has no attribute for it.
  5.2.2.6.3:
    operations: [StatusSubscribeMod]
    recurring: [answers-200, failure-status, failure-cause, redirect]
    shall:
      redirect-body: *redirect-body
      updated:
        says: The answer represents the changed subscription, which then notifies its new URI.
        procedures: [a-modified-subscription-notifies-the-new-uri]
  5.2.2.7.1:
    operations: [StatusUnSubscribe]
    recurring: *deletion
    shall:
      redirect-body: *redirect-body
      removed:
        says: A success ends the subscription.
        procedures: [nothing-is-notified-after-unsubscribing]
  5.2.2.8.1:
    operations: [StatusSubscribe]
    shall:
      notification:
        says: Events are posted to the subscription's URI as StatusNotifyReqData.
        rules: [notification.target, body.missing, body.media-type, body.syntax, body.schema]
        on: {role: notification}
      subscribed-events:
        says: A notification lists events that were subscribed to.
        procedures: [only-subscribed-events-are-notified]
      activation:
        says: A session's activation and deactivation are reported, with the correlation id.
        procedures: [activation-and-deactivation-are-notified]
      ingest-failure:
        says: A failure to take in the provider's data is reported as DATA_INGEST_FAILURE.
        procedures: [a-failed-ingest-is-notified]

without_requirement:
  consumer: [5.2.2.6.1]
