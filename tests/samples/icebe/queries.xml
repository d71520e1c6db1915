<WSChallenge>
  <CompositionRoutine name="near"><Provided>a,b</Provided><Resultant>c</Resultant></CompositionRoutine>
  <CompositionRoutine name="far"><Provided>a, b</Provided><Resultant>d, e</Resultant></CompositionRoutine>
</WSChallenge>
