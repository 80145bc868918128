<h1>Ferry</h1>
